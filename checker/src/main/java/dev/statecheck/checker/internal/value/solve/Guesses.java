package dev.statecheck.checker.internal.value.solve;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.ListedValues;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.instrument.hooks.Relation;
import java.math.BigDecimal;
import java.net.URI;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Values that may change the outcome of a comparison. A run of the code decides which of them do.
 */
final class Guesses {

  private Guesses() {}

  /**
   * Values near {@code value}, to see whether a comparison depends on it. The first two differ most
   * in kind.
   */
  static List<Object> near(Object value, List<Scale> scales, List<Object> others) {
    if (value instanceof String text) {
      int last = Math.max(0, text.length() - 1);
      int first = Math.min(1, text.length());
      return Stream.<Object>of(
              text + (MadeComparison.isNumber(text) ? "1" : "b"),
              shifted(text),
              text.substring(0, last) + shifted(text.substring(last)),
              shifted(text.substring(0, first)) + text.substring(first),
              "b" + text,
              text + text)
          .filter(other -> !other.equals(text))
          .distinct()
          .toList();
    } else if (value instanceof Throwable error) {
      return List.of(
          new IllegalStateException(error.getMessage()),
          new UnsupportedOperationException(error.getMessage()));
    } else if (scales.isEmpty()) {
      return others.stream().filter(other -> !other.equals(value)).limit(2).toList();
    }
    Scale scale = scales.get(0);
    List<Object> near = new ArrayList<>();
    scale.moves().stream()
        .map(move -> scale.valueAt(scale.start().add(BigDecimal.valueOf(move))))
        .flatMap(Stream::ofNullable)
        .forEach(near::add);
    // Code may look at any one bit.
    if (value instanceof Integer number) {
      near.add(1, number ^ 0x1FFFF);
    } else if (value instanceof Long number) {
      near.add(1, number ^ 0xFFFFFFFFL);
    }
    return near;
  }

  /** Each letter and digit is replaced by another of its kind. */
  private static String shifted(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      if (characters[i] < 128 && Character.isLetterOrDigit(characters[i])) {
        characters[i] = (char) (characters[i] + ("zZ9".indexOf(characters[i]) < 0 ? 1 : -1));
      }
    }
    return new String(characters);
  }

  /**
   * For the input {@code value}, which gave the operand on that side of {@code made}. The plainest
   * come first.
   */
  static List<Object> toChange(MadeComparison made, boolean onLeft, Object value) {
    Object target = made.operand(!onLeft);
    if (made.relation() == Relation.INSTANCE_OF) {
      return Stream.ofNullable(exception((Class<?>) target)).toList();
    } else if (made.relation().isOnCharacter()) {
      return withCharacters(value);
    }
    List<Object> guesses = new ArrayList<>();
    if (made.operand(onLeft) instanceof String operand) {
      for (String wanted : texts(made.relation(), operand, target.toString())) {
        inputsFor(wanted, operand, value.toString())
            .map(text -> parsed(text, value))
            .flatMap(Stream::ofNullable)
            .forEach(guesses::add);
      }
    } else if (value.getClass() == target.getClass()) {
      guesses.add(target);
    } else if (value instanceof String && !(target instanceof Number)) {
      guesses.add(target.toString());
    }
    return guesses;
  }

  /** Other texts that may pass a test as {@code text} does, though other code tells them apart. */
  static List<Object> alike(Relation relation, String text) {
    String upper = text.toUpperCase(Locale.ROOT);
    return switch (relation) {
      case EQUAL, EQUAL_IGNORING_CASE ->
          List.of(upper.equals(text) ? text.toLowerCase(Locale.ROOT) : upper, " " + text);
      case STARTS_WITH -> List.of(text + "a");
      case ENDS_WITH -> List.of("a" + text);
      case CONTAINS -> List.of("a" + text + "a");
      default -> List.of();
    };
  }

  private static List<String> texts(Relation relation, String operand, String target) {
    int rest = Math.max(0, operand.length() - target.length());
    String atStart = target + operand.substring(operand.length() - rest);
    String atEnd = operand.substring(0, rest) + target;
    String inMiddle =
        operand.substring(0, rest / 2)
            + target
            + operand.substring(operand.length() - (rest - rest / 2));
    return switch (relation) {
      case BLANK -> List.of(" ", " ".repeat(operand.length()));
      case NUMBER -> List.of("1", "1".repeat(operand.length()));
      case MATCHES -> List.of();
      case STARTS_WITH, ENDS_WITH, CONTAINS ->
          List.of(
              target,
              operand + target,
              target + operand,
              atStart,
              atEnd,
              inMiddle,
              "a".repeat(operand.length()));
      default -> List.of(target, target + "a");
    };
  }

  /** Whether {@code operand} is the input itself, a part of it, or holds it. */
  static boolean showsInput(Object operand, Object input) {
    String one = operand.toString().toLowerCase(Locale.ROOT);
    String other = input.toString().toLowerCase(Locale.ROOT);
    return !one.isEmpty() && !other.isEmpty() && (one.contains(other) || other.contains(one));
  }

  /**
   * The operand may be a part of the input, as after {@code substring}, or hold it, as after {@code
   * +}.
   */
  private static Stream<String> inputsFor(String wanted, String operand, String input) {
    int inInput = input.toLowerCase(Locale.ROOT).lastIndexOf(operand.toLowerCase(Locale.ROOT));
    int inOperand = operand.lastIndexOf(input);
    int after = operand.length() - inOperand - input.length();
    List<String> inputs = new ArrayList<>(List.of(wanted));
    if (inInput >= 0 && inInput + operand.length() <= input.length()) {
      inputs.add(
          input.substring(0, inInput) + wanted + input.substring(inInput + operand.length()));
    }
    if (input.startsWith(operand)) {
      inputs.add(wanted + input.substring(operand.length()));
    }
    if (inOperand >= 0 && inOperand + after <= wanted.length()) {
      inputs.add(wanted.substring(inOperand, wanted.length() - after));
    }
    return inputs.stream().distinct();
  }

  /** The value of the class of {@code like} that has this text; null if there is none. */
  private static @Nullable Object parsed(String text, Object like) {
    try {
      if (like instanceof String) {
        return text;
      } else if (like instanceof Character) {
        return text.length() == 1 ? text.charAt(0) : null;
      } else if (like instanceof UUID) {
        return UUID.fromString(text);
      } else if (like instanceof URI) {
        return URI.create(text);
      } else if (like instanceof Currency) {
        return Currency.getInstance(text);
      } else if (like instanceof Locale) {
        return Locale.forLanguageTag(text);
      }
      return MadeComparison.isNumber(text)
          ? Scale.through(like).stream()
              .map(scale -> scale.valueAt(new BigDecimal(text)))
              .flatMap(Stream::ofNullable)
              .findFirst()
              .orElse(null)
          : null;
    } catch (IllegalArgumentException malformed) {
      return null;
    }
  }

  private static List<Object> withCharacters(Object value) {
    List<Object> guesses = new ArrayList<>();
    for (char sample : "1Aa! ".toCharArray()) {
      if (value instanceof String text) {
        for (int i = 0; i < Math.min(Scale.MAX_POSITIONS, text.length()); i++) {
          guesses.add(text.substring(0, i) + sample + text.substring(i + 1));
        }
        guesses.add(String.valueOf(sample).repeat(text.length()));
        guesses.add(text + sample);
      } else {
        guesses.add(value instanceof Character ? (Object) sample : (Object) (int) sample);
      }
    }
    return guesses;
  }

  private static @Nullable Object exception(Class<?> type) {
    try {
      // Each failure comes wrapped anyway.
      return type != CompletionException.class
              && type != ExecutionException.class
              && (Throwable.class.isAssignableFrom(type) || Shape.of(type).isSealed())
          ? new Domains(new ListedValues()).of(JavaType.of(type), type.getSimpleName()).get(0)
          : null;
    } catch (SpecException cannotBeMade) {
      return null;
    }
  }
}
