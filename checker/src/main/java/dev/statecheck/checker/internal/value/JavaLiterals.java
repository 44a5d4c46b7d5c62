package dev.statecheck.checker.internal.value;

import java.io.File;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes values as Java expressions, in ASCII so that they compile under any encoding. A subclass
 * stands for one source file: it names types, and builds the values that involve the user's own.
 */
public abstract class JavaLiterals {
  /** How the file refers to a type. */
  protected abstract String nameOf(Class<?> type);

  /** The expression for a value that is not written alike in every file, such as a record. */
  protected abstract String build(Object value, Shape shape);

  public String of(@Nullable Object value) {
    if (value == null) {
      return "null";
    } else if (value instanceof Optional<?> optional) {
      return optional(value, optional.stream().toArray());
    }
    Shape shape = Shape.of(value.getClass());
    String leaf = shape.form() == Shape.Form.LEAF && !(value instanceof Enum) ? leaf(value) : null;
    return leaf == null ? build(value, shape) : leaf;
  }

  protected final List<String> each(@Nullable Object[] values) {
    return Stream.of(values).map(this::of).toList();
  }

  /** A call of a static method, such as {@code List.of(1, 2)}. */
  protected final String factory(Class<?> owner, String method, @Nullable Object[] arguments) {
    return call(nameOf(owner) + "." + method, each(arguments));
  }

  /** A {@code Map.entry(…)} for each key and value of a map's {@link Shape#parts}. */
  protected final List<String> entries(@Nullable Object[] parts) {
    return IntStream.range(0, parts.length / 2)
        .mapToObj(i -> factory(Map.class, "entry", Arrays.copyOfRange(parts, 2 * i, 2 * i + 2)))
        .toList();
  }

  public static String call(String method, List<String> arguments) {
    return method + "(" + String.join(", ", arguments) + ")";
  }

  public static String string(String text) {
    return quoted(text, '"');
  }

  /** The compiler reads an escape even in a comment, where one could end the line. */
  public static String comment(String text) {
    return Text.oneLine(text).replace("…", "...").replace("\\u", "\\ u").replaceAll("[^ -~]", "?");
  }

  private static String quoted(String text, char mark) {
    StringBuilder source = new StringBuilder().append(mark);
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      int escape = "\n\r\t\\".indexOf(letter);
      if (escape >= 0 || letter == mark) {
        source.append('\\').append(escape >= 0 ? "nrt\\".charAt(escape) : mark);
      } else if (text.startsWith("##", i - 1)) {
        // In a log, two # could begin a command to a CI runner.
        source.append("\\043");
      } else if (letter < ' ' || letter > '~') {
        source.append(String.format(Locale.ROOT, "\\u%04x", (int) letter));
      } else {
        source.append(letter);
      }
    }
    return source.append(mark).toString();
  }

  /** A string, a number, or another of the JDK's immutable values; null if it has no literal. */
  protected final @Nullable String leaf(Object value) {
    if (value instanceof String text) {
      return string(text);
    } else if (value instanceof Character letter) {
      return quoted(letter.toString(), '\'');
    } else if (value instanceof Boolean || value instanceof Integer) {
      return value.toString();
    } else if (value instanceof Long) {
      return value + "L";
    } else if (value instanceof Byte || value instanceof Short) {
      return (value instanceof Byte ? "(byte) " : "(short) ") + value;
    } else if (value instanceof Double || value instanceof Float) {
      return Double.isFinite(((Number) value).doubleValue())
          ? value + (value instanceof Float ? "f" : "")
          : fromText(value.getClass(), "valueOf", value);
    } else if (value instanceof BigDecimal
        || value instanceof BigInteger
        || value instanceof File) {
      return "new " + nameOf(value.getClass()) + "(" + string(value.toString()) + ")";

    } else if (value instanceof OptionalInt number) {
      return optional(value, number.stream().boxed().toArray());
    } else if (value instanceof OptionalLong number) {
      return optional(value, number.stream().boxed().toArray());
    } else if (value instanceof OptionalDouble number) {
      return optional(value, number.stream().boxed().toArray());
    } else if (value instanceof Locale locale) {
      return fromText(Locale.class, "forLanguageTag", locale.toLanguageTag());
    }
    return parsed(value);
  }

  private String optional(Object value, Object[] content) {
    return factory(value.getClass(), content.length == 0 ? "empty" : "of", content);
  }

  /** The types that can read back their own text. */
  private @Nullable String parsed(Object value) {
    if (value instanceof UUID) {
      return fromText(UUID.class, "fromString", value);
    } else if (value instanceof URI) {
      return fromText(URI.class, "create", value);
    } else if (value instanceof Currency) {
      return fromText(Currency.class, "getInstance", value);
    } else if (value instanceof Path) {
      return fromText(Path.class, "of", value);
    } else if (value instanceof ZoneId) {
      return fromText(value instanceof ZoneOffset ? ZoneOffset.class : ZoneId.class, "of", value);
    }
    boolean time =
        value.getClass().getPackageName().equals("java.time")
            && Modifier.isPublic(value.getClass().getModifiers());
    return time ? fromText(value.getClass(), "parse", value) : null;
  }

  private String fromText(Class<?> owner, String method, Object value) {
    return factory(owner, method, new Object[] {value.toString()});
  }
}
