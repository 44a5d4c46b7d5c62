package dev.statecheck.checker.internal.value;

import dev.statecheck.checker.SpecException;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Structural identity: records by component, collections by their elements, arrays by content. A
 * key is a frozen copy, so it stays right whatever later happens to the value.
 */
public final class Identity {
  /** The most elements, counting a string's characters, that one value may hold. */
  public static final int MAX_ELEMENTS = 10_000;

  /** A value holds more than {@link #MAX_ELEMENTS}. */
  public static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLarge() {
      super("a value holds more than " + MAX_ELEMENTS + " elements", null, false, false);
    }
  }

  private static final class CompositeKey {
    final Object tag;
    final Object[] parts;
    final int hash;

    CompositeKey(Object tag, Object... parts) {
      this.tag = tag;
      this.parts = parts;
      int mixed = tag.hashCode();
      for (Object part : parts) {
        mixed = mix(mixed, part.hashCode());
      }
      this.hash = mixed;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof CompositeKey key
          && hash == key.hash
          && tag.equals(key.tag)
          && Arrays.equals(parts, key.parts);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private static final int FEW = 32;
  private static final Object NULL = new Object();

  private final boolean strict;
  private int elements;
  private @Nullable Field field;

  private Identity(boolean strict) {
    this.strict = strict;
  }

  /**
   * A key that equals another exactly when their values are the same.
   *
   * @throws SpecException if the value holds something mutable, or a lambda
   * @throws TooLarge if it holds too much
   */
  public static Object of(@Nullable Object value) {
    return new Identity(true).freeze(value);
  }

  /** A key for comparing calls' arguments, in which things that are not values count by class. */
  public static Object loosely(@Nullable Object value) {
    return new Identity(false).freeze(value);
  }

  /** Spreads small numbers, which {@code 31 * a + b} would pile up. */
  public static int mix(int hash, int part) {
    return Integer.rotateLeft((hash ^ part) * 0x9E3779B9, 15) + 1;
  }

  private Object freeze(@Nullable Object value) {
    if (value == null) {
      return NULL;
    }
    if (value instanceof String text) {
      count(text.length());
      return text;
    }
    if (value instanceof Enum || value instanceof Integer || value instanceof Boolean) {
      return value;
    }
    Shape shape = Shape.of(value.getClass());
    return switch (shape.form()) {
      case LEAF -> value;
      case RECORD, ARRAY, OPTIONAL, THROWABLE, SNAPSHOT ->
          new CompositeKey(value.getClass(), freezeParts(shape, value));
      case CLASS -> new CompositeKey(value, freezeParts(shape, value));
      case SEQUENCE, ENTRY -> new CompositeKey(shape.form(), freezeParts(shape, value));
      case SET -> unordered(shape, freezeParts(shape, value), 1);
      case MAP -> unordered(shape, freezeParts(shape, value), 2);
      case PROXY -> {
        NamedProxy handle = NamedProxy.of(value);
        yield handle == null
            ? refuse(value, "a proxy")
            : new CompositeKey(shape.form(), handle.keep());
      }
      case OPAQUE -> refuse(value, shape.whyOpaque());
    };
  }

  /** Puts a set's members, or a map's entries, in the order of their hashes. */
  private static Object unordered(Shape shape, Object[] parts, int stride) {
    if (parts.length > FEW * stride) {
      return counted(shape, parts, stride);
    }
    for (int i = stride; i < parts.length; i += stride) {
      Object key = parts[i];
      Object value = parts[i + stride - 1];
      int hash = key.hashCode();
      int place = i;
      for (; place > 0 && parts[place - stride].hashCode() > hash; place -= stride) {
        parts[place] = parts[place - stride];
        parts[place + stride - 1] = parts[place - 1];
      }
      parts[place] = key;
      parts[place + stride - 1] = value;
      if (place > 0 && parts[place - stride].hashCode() == hash) {
        return counted(shape, parts, stride);
      }
    }
    return new CompositeKey(shape.form(), parts);
  }

  /** For many members, or some whose hashes give them no order. */
  private static Object counted(Shape shape, Object[] parts, int stride) {
    Map<Object, Integer> counts = new HashMap<>();
    for (int i = 0; i < parts.length; i += stride) {
      counts.merge(
          new CompositeKey(NULL, Arrays.copyOfRange(parts, i, i + stride)), 1, Integer::sum);
    }
    return new CompositeKey(shape.form(), counts);
  }

  private Object[] freezeParts(Shape shape, Object value) {
    @Nullable Object[] parts = shape.parts(value);
    count(
        switch (shape.form()) {
          case SEQUENCE, SET, ARRAY -> parts.length;
          case MAP -> parts.length / 2;
          // A record in a field counts, so that a linked list does; one in a list already has.
          default -> field != null && field.getType().isInstance(value) ? 1 : 0;
        });
    Field outer = field;
    int named = shape.fields().size();
    boolean lenient = shape.form() == Shape.Form.THROWABLE;
    @SuppressWarnings(
        "NullAway") // The array is a copy, and each null in it is about to be replaced.
    Object[] frozen = parts.getClass() == Object[].class ? parts : new Object[parts.length];
    for (int i = 0; i < parts.length; i++) {
      if (i < named) {
        field = shape.fields().get(i);
      }
      frozen[i] = lenient ? loosely(parts[i]) : freeze(parts[i]);
    }
    field = outer;
    return frozen;
  }

  private void count(int more) {
    elements += more;
    if (elements > (strict ? MAX_ELEMENTS : 100 * MAX_ELEMENTS)) {
      throw new TooLarge();
    }
  }

  private Object refuse(Object value, String what) {
    if (!strict) {
      return value instanceof CharSequence text ? text.toString() : value.getClass();
    }
    String holder =
        field == null
            ? "A state or action is"
            : field.getDeclaringClass().getSimpleName() + "." + field.getName() + " holds";
    throw new SpecException(
        "%s %s. The checker compares states, actions and commands by their contents. Use a record, an enum, a string, a number or a collection of those, and keep anything else in the environment."
            .formatted(holder, what));
  }
}
