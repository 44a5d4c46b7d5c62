package dev.statecheck.checker.internal.value.solve;

import dev.statecheck.checker.internal.value.MadeObjects;
import dev.statecheck.checker.internal.value.Shape;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values that lie on a line through one value: numbers and times by their size, and texts by
 * their length, their number or one character.
 *
 * @param start the position of that value
 * @param moves what to add to a position to see whether it matters, the most telling first
 */
@SuppressWarnings("JavaUtilDate") // Users compare them.
record Scale(
    BigDecimal start,
    Function<BigDecimal, @Nullable Object> values,
    Grain grain,
    List<Long> moves) {
  /** How far apart two neighbours are. */
  enum Grain {
    WHOLE,
    /** A hundredth, or as fine as the value between them. */
    DECIMAL,
    /** A second, or a millisecond around a time that is not whole. */
    TIME
  }

  /** Longer ones would not fit in a state. */
  private static final int MAX_LENGTH = 4_200;

  /** A text is changed at only this many of its characters. */
  static final int MAX_POSITIONS = 12;

  private static final List<Long> SMALL = List.of(1L, -1L, 2L, 3L, 4L);

  /** An int may be a size or the count of a loop, so it is not moved very far. */
  private static final List<Long> INTS =
      List.of(1L, 100_003L, -1L, 1_003L, -1_003L, 2L, 10L, 100L, 3L, 5L, 7L, 60L, 1_000L);

  private static final List<Long> LONGS =
      Stream.concat(Stream.of(1L, 3_000_000_007L), INTS.stream().skip(1)).toList();
  private static final List<Long> SECONDS =
      List.of(1L, 40_003_661L, -1L, -40_003_661L, 3_661L, 86_400L);
  private static final List<Long> DAYS = List.of(1L, 403L, -1L, -403L, 7L);

  /**
   * Null for what is on no line, such as a text or NaN. Times are in seconds, and dates in days.
   */
  static @Nullable BigDecimal positionOf(Object value) {
    if (value instanceof Integer || value instanceof Long) {
      return BigDecimal.valueOf(((Number) value).longValue());
    } else if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue()) && Shape.isJdks(value.getClass())
          ? new BigDecimal(number.toString())
          : null;
    } else if (value instanceof Character character) {
      return BigDecimal.valueOf((int) character);
    } else if (value instanceof Duration duration) {
      return seconds(duration.getSeconds(), duration.getNano());
    } else if (value instanceof Date date) {
      return BigDecimal.valueOf(date.getTime(), 3);
    } else if (value instanceof LocalDateTime time) {
      return positionOf(time.toInstant(ZoneOffset.UTC));
    } else if (value instanceof Temporal time) {
      ChronoField field = fieldOf(time);
      return seconds(
          time.getLong(field),
          field.getBaseUnit() == ChronoUnit.SECONDS ? time.get(ChronoField.NANO_OF_SECOND) : 0);
    }
    return null;
  }

  private static ChronoField fieldOf(Temporal time) {
    return Stream.of(
            ChronoField.INSTANT_SECONDS,
            ChronoField.SECOND_OF_DAY,
            ChronoField.EPOCH_DAY,
            ChronoField.PROLEPTIC_MONTH)
        .filter(time::isSupported)
        .findFirst()
        .orElse(ChronoField.YEAR);
  }

  private static BigDecimal seconds(long whole, int nanos) {
    return BigDecimal.valueOf(whole).add(BigDecimal.valueOf(nanos, 9));
  }

  /** Those through a number, a time or a text. */
  static List<Scale> through(Object value) {
    if (value instanceof String text) {
      return ofText(text);
    }
    BigDecimal start = positionOf(value);
    if (start == null) {
      return List.of();
    } else if (value instanceof Temporal time) {
      ChronoField field = fieldOf(time);
      return List.of(
          field.getBaseUnit() == ChronoUnit.SECONDS
              ? new Scale(start, at -> time.plus(duration(at.subtract(start))), Grain.TIME, SECONDS)
              : new Scale(
                  start,
                  at -> time.plus(at.subtract(start).longValueExact(), field.getBaseUnit()),
                  Grain.WHOLE,
                  DAYS));
    }
    Scale scale =
        switch (value.getClass().getSimpleName()) {
          case "Integer" -> new Scale(start, BigDecimal::intValueExact, Grain.WHOLE, INTS);
          case "Short" -> new Scale(start, BigDecimal::shortValueExact, Grain.WHOLE, INTS);
          case "Byte" -> new Scale(start, BigDecimal::byteValueExact, Grain.WHOLE, INTS);
          case "Long" -> new Scale(start, BigDecimal::longValueExact, Grain.WHOLE, LONGS);
          case "BigInteger" -> new Scale(start, BigDecimal::toBigIntegerExact, Grain.WHOLE, LONGS);
          case "Character" -> new Scale(start, Scale::character, Grain.WHOLE, SMALL);
          case "Double" -> new Scale(start, BigDecimal::doubleValue, Grain.DECIMAL, INTS);
          case "Float" -> new Scale(start, BigDecimal::floatValue, Grain.DECIMAL, INTS);
          case "BigDecimal" -> new Scale(start, Scale::amount, Grain.DECIMAL, INTS);
          case "Duration" -> new Scale(start, Scale::duration, Grain.TIME, SECONDS);
          case "Date" ->
              new Scale(
                  start,
                  at -> MadeObjects.add(new Date(duration(at).toMillis())),
                  Grain.TIME,
                  SECONDS);
          default -> null;
        };
    return scale == null ? List.of() : List.of(scale);
  }

  private static Duration duration(BigDecimal seconds) {
    BigDecimal whole = seconds.setScale(0, RoundingMode.FLOOR);
    return Duration.ofSeconds(
        whole.longValueExact(), seconds.subtract(whole).movePointRight(9).longValue());
  }

  private static BigDecimal amount(BigDecimal at) {
    int scale = at.stripTrailingZeros().scale();
    return at.setScale(scale <= 0 ? 0 : Math.max(2, scale), RoundingMode.UNNECESSARY);
  }

  private static @Nullable Character character(BigDecimal at) {
    int code = at.intValueExact();
    return code < 0 || code > Character.MAX_VALUE ? null : Character.valueOf((char) code);
  }

  private static List<Scale> ofText(String text) {
    List<Scale> scales = new ArrayList<>();
    if (MadeComparison.isNumber(text)) {
      scales.add(
          new Scale(new BigDecimal(text), at -> amount(at).toPlainString(), Grain.WHOLE, INTS));
    }
    String filler = MadeComparison.isNumber(text) ? "1" : "a";
    scales.add(
        ofSize(text.length(), length -> (text + filler.repeat(length)).substring(0, length)));
    // A text may have to begin or end as it does.
    for (int index = 0; index < Math.min(text.length(), MAX_POSITIONS); index++) {
      String start = text.substring(0, index);
      String end = text.substring(index);
      scales.add(
          ofSize(
              text.length(),
              length ->
                  length < text.length()
                      ? null
                      : start + filler.repeat(length - text.length()) + end));
    }
    IntStream.range(0, text.length())
        .filter(index -> index < MAX_POSITIONS || index == text.length() - 1)
        .forEach(
            index ->
                scales.add(
                    new Scale(
                        BigDecimal.valueOf((int) text.charAt(index)),
                        at ->
                            character(at) == null
                                ? null
                                : text.substring(0, index)
                                    + character(at)
                                    + text.substring(index + 1),
                        Grain.WHOLE,
                        List.of(1L, -1L))));
    return scales;
  }

  static Scale ofSize(int size, IntFunction<@Nullable Object> withSize) {
    return new Scale(
        BigDecimal.valueOf(size),
        at ->
            at.signum() < 0 || at.intValueExact() > MAX_LENGTH
                ? null
                : withSize.apply(at.intValueExact()),
        Grain.WHOLE,
        SMALL);
  }

  /** Null if its type has no value there. */
  @Nullable Object valueAt(BigDecimal position) {
    try {
      return values.apply(position);
    } catch (ArithmeticException | DateTimeException outOfRange) {
      return null;
    }
  }

  /** The distance from {@code position} to its neighbours. */
  BigDecimal unitAt(BigDecimal position) {
    int digits = position.setScale(9, RoundingMode.HALF_EVEN).stripTrailingZeros().scale();
    return BigDecimal.ONE.movePointLeft(
        switch (grain) {
          case WHOLE -> 0;
          case DECIMAL -> digits > 8 ? 2 : Math.max(2, digits);
          case TIME -> digits <= 0 || digits > 8 ? 0 : 3;
        });
  }
}
