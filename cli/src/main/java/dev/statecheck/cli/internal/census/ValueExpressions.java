package dev.statecheck.cli.internal.census;

import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes values as Java expressions. */
final class ValueExpressions {
  /** There is no expression for a value, such as a {@code Path} or a part of the environment. */
  static final class Unwritable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unwritable(Object value) {
      super("a " + value.getClass().getSimpleName(), null, false, false);
    }
  }

  private final SourceNames names;
  private final Types types;

  ValueExpressions(SourceNames names, Types types) {
    this.names = names;
    this.types = types;
  }

  String of(@Nullable Object value) {
    if (value == null) {
      return "null";
    } else if (value instanceof Enum<?> constant) {
      Class<?> type = constant.getDeclaringClass();
      return (Types.isCopied(value) ? types.copyOf(type) : names.of(type)) + "." + constant.name();
    } else if (value instanceof Throwable error) {
      boolean plain = error.getClass() == RuntimeException.class && error.getMessage() != null;
      String message = plain ? String.valueOf(error.getMessage()) : Text.of(error);
      return "new " + names.of(RuntimeException.class) + "(" + quoted(message) + ")";
    }
    Shape shape = Shape.of(value.getClass());
    List<String> parts = Stream.of(shape.parts(value)).map(this::of).toList();
    boolean nulls = parts.contains("null");
    return switch (shape.form()) {
      case RECORD, CLASS -> call("new " + types.copyOf(value.getClass()), parts);
      case OPTIONAL -> call(names.of(Optional.class) + (parts.isEmpty() ? ".empty" : ".of"), parts);
      case SEQUENCE, ARRAY -> nulls ? refuse(value) : call(names.of(List.class) + ".of", parts);
      case SET ->
          nulls
              ? refuse(value)
              : call(names.of(Set.class) + ".of", parts.stream().sorted().toList());
      case MAP -> nulls ? refuse(value) : map(parts);
      default -> leaf(value);
    };
  }

  /** Whether {@code equals} tells the value's copies apart as the checker does. */
  static boolean isComparable(@Nullable Object value) {
    return value == null
        || (!(value instanceof Throwable || value instanceof Double || value instanceof Float)
            && Stream.of(Shape.of(value.getClass()).parts(value))
                .allMatch(ValueExpressions::isComparable));
  }

  private String map(List<String> parts) {
    String map = names.of(Map.class);
    return call(
        map + ".ofEntries",
        IntStream.range(0, parts.size() / 2)
            .mapToObj(i -> call(map + ".entry", parts.subList(2 * i, 2 * i + 2)))
            .sorted()
            .toList());
  }

  private String leaf(Object value) {
    Class<?> type = value.getClass();
    String text = value.toString();
    if (value instanceof String) {
      return quoted(text);
    } else if (value instanceof Character) {
      return "'" + escaped(text, '\'') + "'";
    } else if (value instanceof Boolean || value instanceof Integer) {
      return text;
    } else if (value instanceof Long) {
      return text + "L";
    } else if (value instanceof Byte || value instanceof Short) {
      return (value instanceof Byte ? "(byte) " : "(short) ") + text;
    } else if (value instanceof Double || value instanceof Float) {
      return Double.isFinite(((Number) value).doubleValue())
          ? text + (value instanceof Float ? "f" : "")
          : names.of(type) + ".valueOf(" + quoted(text) + ")";
    } else if (type == BigDecimal.class || type == BigInteger.class) {
      return "new " + names.of(type) + "(" + quoted(text) + ")";
    } else if (value instanceof UUID || value instanceof URI) {
      return names.of(type)
          + (value instanceof URI ? ".create(" : ".fromString(")
          + quoted(text)
          + ")";
    } else if (type.getPackageName().equals("java.time") && !(value instanceof ZoneId)) {
      return names.of(type) + ".parse(" + quoted(text) + ")";
    }
    return refuse(value);
  }

  private static String refuse(Object value) {
    throw new Unwritable(value);
  }

  static String call(String method, List<String> arguments) {
    return method + "(" + String.join(", ", arguments) + ")";
  }

  static String quoted(String text) {
    return '"' + escaped(text, '"') + '"';
  }

  /** Line breaks need octal escapes, because the compiler undoes Unicode ones before it reads. */
  private static String escaped(String text, char mark) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == mark || c == '\\') {
        out.append('\\').append(c);
      } else if (c < ' ' || (c == '#' && text.startsWith("#", i - 1))) {
        // Two # could begin a command to a CI runner.
        out.append(String.format(Locale.ROOT, "\\%03o", (int) c));
      } else {
        out.append(c < 0x7f ? String.valueOf(c) : String.format(Locale.ROOT, "\\u%04x", (int) c));
      }
    }
    return out.toString();
  }
}
