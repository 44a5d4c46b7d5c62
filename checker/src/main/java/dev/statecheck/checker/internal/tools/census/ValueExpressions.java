package dev.statecheck.checker.internal.tools.census;

import dev.statecheck.checker.internal.value.JavaLiterals;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import java.net.URI;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes values for the explicit version, which builds them from copies of the user's types. */
final class ValueExpressions extends JavaLiterals {
  /** There is no expression for a value, such as a {@code Path} or a part of the environment. */
  static final class Unwritable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unwritable(Object value) {
      super("a " + value.getClass().getSimpleName(), null, false, false);
    }
  }

  private final SourceNames names;
  private final CopiedTypes types;

  ValueExpressions(SourceNames names, CopiedTypes types) {
    this.names = names;
    this.types = types;
  }

  @Override
  protected String nameOf(Class<?> type) {
    return names.of(type);
  }

  @Override
  public String of(@Nullable Object value) {
    if (value != null
        && Shape.of(value.getClass()).form() == Shape.Form.LEAF
        && !isWritten(value)) {
      throw new Unwritable(value);
    }
    return super.of(value);
  }

  @Override
  protected String build(Object value, Shape shape) {
    if (value instanceof Enum<?> constant) {
      Class<?> type = constant.getDeclaringClass();
      return (CopiedTypes.isCopied(value) ? types.copyOf(type) : names.of(type))
          + "."
          + constant.name();
    } else if (value instanceof Throwable error) {
      boolean plain = error.getClass() == RuntimeException.class && error.getMessage() != null;
      String message = plain ? String.valueOf(error.getMessage()) : Text.of(error);
      return "new " + names.of(RuntimeException.class) + "(" + string(message) + ")";
    }
    @Nullable Object[] parts = shape.parts(value);
    if (CopiedTypes.isCopied(value)) {
      List<String> arguments = each(parts);
      return call("new " + types.copyOf(value.getClass()), arguments);
    } else if (Arrays.asList(parts).contains(null)) {
      throw new Unwritable(value);
    }
    return switch (shape.form()) {
      case SEQUENCE, ARRAY -> factory(List.class, "of", parts);
      case SET -> call(names.of(Set.class) + ".of", each(parts).stream().sorted().toList());
      case MAP ->
          call(names.of(Map.class) + ".ofEntries", entries(parts).stream().sorted().toList());
      default -> throw new Unwritable(value);
    };
  }

  /** Whether {@code equals} tells the value's copies apart as the checker does. */
  static boolean isComparable(@Nullable Object value) {
    return value == null
        || (!(value instanceof Throwable || value instanceof Double || value instanceof Float)
            && Stream.of(StateParts.partsOf(value)).allMatch(ValueExpressions::isComparable));
  }

  /** Values such as a {@code Path} or a {@code Locale} are left to be written by hand. */
  private static boolean isWritten(Object leaf) {
    return leaf instanceof String
        || leaf instanceof Character
        || leaf instanceof Boolean
        || leaf instanceof Enum
        || leaf instanceof UUID
        || leaf instanceof URI
        || (leaf instanceof Number && Shape.isJdks(leaf.getClass()))
        || (leaf.getClass().getPackageName().equals("java.time") && !(leaf instanceof ZoneId));
  }
}
