package dev.statecheck.judge;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.ToLongBiFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** A test of one field of an input against a random constant. */
record RandomGuard(String text, BiPredicate<List<Object>, Long> holds) {
  private static final List<String> OPERATORS = List.of("<", "<=", "==", ">=", ">", "!=");

  /** A value from the whole of the type of {@code like}, each magnitude being as likely. */
  static Object anyLike(Object like, Random random) {
    long number = random.nextLong() >> random.nextInt(Long.SIZE);
    if (like instanceof Integer) {
      return random.nextInt() >> random.nextInt(Integer.SIZE);
    } else if (like instanceof Long) {
      return number;
    } else if (like instanceof BigDecimal) {
      return BigDecimal.valueOf(number, 2);
    } else if (like instanceof Instant) {
      return Instant.ofEpochSecond(random.nextInt());
    }
    return random
        .ints(random.nextInt(24), ' ', '~')
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  /**
   * One that {@code fields} pass, as a rule. {@code kept} is a number that the state has of an
   * earlier input.
   */
  static RandomGuard around(List<Object> fields, long kept, Random random) {
    int index = random.nextInt(fields.size());
    Object value = fields.get(index);
    if (value instanceof String text) {
      return onText(index, text, random);
    } else if (value instanceof BigDecimal amount) {
      BigDecimal factor = random.nextBoolean() ? BigDecimal.ONE : new BigDecimal("1.19");
      int side = random.nextInt(3) - 1;
      BigDecimal constant =
          amount.multiply(factor).subtract(BigDecimal.valueOf(side * distance(random), 2));
      return new RandomGuard(
          "#%d * %s compares as %d with %s".formatted(index, factor, side, constant),
          (input, earlier) ->
              ((BigDecimal) input.get(index)).multiply(factor).compareTo(constant) == side);
    } else if (value instanceof Instant time) {
      Instant before = time.minusSeconds(distance(random));
      Instant after = time.plusSeconds(distance(random));
      return random.nextBoolean()
          ? new RandomGuard(
              "#%d is after %s".formatted(index, before),
              (input, earlier) -> ((Instant) input.get(index)).isAfter(before))
          : new RandomGuard(
              "#%d is before %s".formatted(index, after),
              (input, earlier) -> ((Instant) input.get(index)).isBefore(after));
    }
    long k = 2L + random.nextInt(99);
    ToLongFunction<List<Object>> own = input -> ((Number) input.get(index)).longValue();
    ToLongFunction<List<Object>> first = input -> ((Number) input.get(0)).longValue();
    return switch (random.nextInt(10)) {
      case 0 ->
          onNumber(
              "#" + index + " / " + k,
              (input, earlier) -> own.applyAsLong(input) / k,
              fields,
              kept,
              random);
      case 1 ->
          onNumber(
              "#" + index + " % " + k,
              (input, earlier) -> own.applyAsLong(input) % k,
              fields,
              kept,
              random);
      case 2 ->
          onNumber(
              "abs(#" + index + ")",
              (input, earlier) -> Math.abs(own.applyAsLong(input)),
              fields,
              kept,
              random);
      case 3 ->
          onNumber(
              "#" + index + " - kept",
              (input, earlier) -> own.applyAsLong(input) - earlier,
              fields,
              kept,
              random);
      case 4 ->
          onNumber(
              "#" + index + " + #0",
              (input, earlier) -> own.applyAsLong(input) + first.applyAsLong(input),
              fields,
              kept,
              random);
      case 5 ->
          onNumber(
              "#" + index + " * " + k,
              (input, earlier) -> own.applyAsLong(input) * k,
              fields,
              kept,
              random);
      default ->
          onNumber("#" + index, (input, earlier) -> own.applyAsLong(input), fields, kept, random);
    };
  }

  private static long distance(Random random) {
    return 1L + (random.nextInt(1 << 20) >> random.nextInt(21));
  }

  private static RandomGuard onNumber(
      String text,
      ToLongBiFunction<List<Object>, Long> term,
      List<Object> fields,
      long kept,
      Random random) {
    String operator = OPERATORS.get(random.nextInt(OPERATORS.size()));
    int side = operator.equals("==") ? 0 : operator.startsWith(">") ? -1 : 1;
    // Now and then it is on the wrong side, so that some features have no fault.
    long constant =
        term.applyAsLong(fields, kept)
            + (random.nextInt(12) == 0 ? -side : side) * distance(random);
    return new RandomGuard(
        text + " " + operator + " " + constant,
        (input, earlier) -> {
          long value = term.applyAsLong(input, earlier);
          return switch (operator) {
            case "<" -> value < constant;
            case "<=" -> value <= constant;
            case "==" -> value == constant;
            case ">=" -> value >= constant;
            case ">" -> value > constant;
            default -> value != constant;
          };
        });
  }

  private static RandomGuard onText(int index, String text, Random random) {
    int from = random.nextInt(text.length() + 1);
    String start = text.substring(0, from);
    String end = text.substring(from);
    String middle = end.substring(0, Math.min(2, end.length()));
    String plain = text.trim().toLowerCase(Locale.ROOT);
    String pattern = ".{" + text.length() + "}";
    return switch (random.nextInt(14)) {
      case 0 ->
          onText(index, "has the hash of '" + text, other -> other.hashCode() == text.hashCode());
      case 1 -> onText(index, "matches '" + pattern, other -> other.matches(pattern));
      case 2, 3 -> onText(index, "starts with '" + start, other -> other.startsWith(start));
      case 4 -> onText(index, "ends with '" + end, other -> other.endsWith(end));
      case 5, 6 -> onText(index, "contains '" + middle, other -> other.contains(middle));
      case 7 ->
          onText(
              index,
              "is, trimmed and in lower case, '" + plain,
              other -> other.trim().toLowerCase(Locale.ROOT).equals(plain));
      case 8 -> onText(index, "is 'x' or '" + text, other -> List.of("x", text).contains(other));
      case 9, 10 ->
          onText(index, "is at least as long as '" + start, other -> other.length() >= from);
      case 11 -> onText(index, "is as long as '" + text, other -> other.length() == text.length());
      default -> onText(index, "is '" + text, other -> other.equals(text));
    };
  }

  private static RandomGuard onText(int index, String text, Predicate<String> holds) {
    return new RandomGuard(
        "#" + index + " " + text + "'", (input, earlier) -> holds.test((String) input.get(index)));
  }

  @Override
  public String toString() {
    return text;
  }
}
