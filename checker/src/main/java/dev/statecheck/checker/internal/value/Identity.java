package dev.statecheck.checker.internal.value;

import dev.statecheck.checker.SpecException;
import dev.statecheck.model.internal.KotlinClass;
import dev.statecheck.model.internal.ValueTypes;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Structural identity: records by component, collections by their elements, arrays by content. A
 * key is a frozen copy, so it stays right whatever later happens to the value.
 *
 * <p>There are two identities. {@link #of} follows {@code equals}, and is for what a user counts
 * and sees. {@link #exact} also has what only code can tell, and is for wherever one value is
 * handed to code in place of another.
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

  /** A comparator may wrap the one before it at each step, so objects are read only this deep. */
  private static final int MAX_OBJECT_DEPTH = 12;

  private static final int MAX_OBJECTS = 256;

  /** Takes the notes that nobody reads. */
  private static final ValueKeys UNHEARD = new ValueKeys(true);

  /** Null unless the key is exact. */
  private final @Nullable ValueKeys notes;

  private boolean strict;
  private int elements;
  private @Nullable Field field;

  /** The exceptions and objects whose hidden parts are being read, outermost first. */
  private List<Object> holders = List.of();

  private boolean inSettings;
  private int objects;

  private Identity(boolean strict, @Nullable ValueKeys notes) {
    this.strict = strict;
    this.notes = notes;
  }

  /**
   * A key that equals another exactly when their values have equal contents.
   *
   * @throws SpecException if the value holds something mutable, or a lambda
   * @throws TooLarge if it holds too much
   */
  public static Object of(@Nullable Object value) {
    return new Identity(true, null).freeze(value);
  }

  /**
   * As {@link #of}, but it also tells apart each {@link CollectionForm}, any order that does not
   * come from hash codes, and all that an exception holds.
   */
  public static Object exact(@Nullable Object value) {
    return exact(value, UNHEARD);
  }

  static Object exact(@Nullable Object value, ValueKeys notes) {
    return new Identity(true, notes).freeze(value);
  }

  /** The {@link #exact} key of the record that has these values, without making one. */
  public static Object exactRecord(Class<?> type, @Nullable Object[] values) {
    return new CompositeKey(
        type, new Identity(true, UNHEARD).freezeParts(Shape.of(type), values.clone(), 0));
  }

  /** As {@link #exact}, but things that are not values count by their fields. */
  public static Object exactLoosely(@Nullable Object value) {
    return new Identity(false, UNHEARD).freeze(value);
  }

  /** A key for comparing calls' arguments, in which things that are not values count by class. */
  public static Object loosely(@Nullable Object value) {
    return new Identity(false, null).freeze(value);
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
      case LEAF ->
          notes != null && shape.hasSpellings() ? new CompositeKey(value, value.toString()) : value;
      case RECORD, ARRAY, OPTIONAL, SNAPSHOT ->
          new CompositeKey(value.getClass(), freezeParts(shape, value));
      case THROWABLE ->
          notes == null
              ? new CompositeKey(value.getClass(), freezeParts(shape, value))
              : exception(shape, (Throwable) value);
      case CLASS -> new CompositeKey(value, freezeParts(shape, value));
      case SEQUENCE, ENTRY, SET, MAP -> container(shape, value);
      case PROXY -> {
        NamedProxy handle = NamedProxy.of(value);
        yield handle == null
            ? refuse(value, "a proxy")
            : new CompositeKey(shape.form(), handle.keep());
      }
      case OPAQUE ->
          strict || notes == null ? refuse(value, shape.whyOpaque()) : object(value, notes);
    };
  }

  private Object container(Shape shape, Object value) {
    Object[] parts = freezeParts(shape, value);
    int stride = shape.form() == Shape.Form.MAP ? 2 : 1;
    if (notes == null) {
      return shape.form() == Shape.Form.SET || shape.form() == Shape.Form.MAP
          ? unordered(shape.form(), parts, stride)
          : new CompositeKey(shape.form(), parts);
    }
    CollectionForm form = CollectionForm.of(value);
    Object tag = form.settings().isEmpty() ? form.type() : settings(form, notes);
    if (!form.hashed() || parts.length <= stride) {
      return new CompositeKey(tag, parts);
    }
    notes.noteHashOrder();
    return unordered(tag, parts, stride);
  }

  private Object settings(CollectionForm form, ValueKeys noted) {
    List<@Nullable Object> settings = form.settings();
    boolean nested = inSettings;
    // A comparator that captures the last state would otherwise hold the whole run.
    if (nested && !settings.stream().allMatch(Identity::isLeaf)) {
      noted.noteUnreadObject();
      return form.type();
    }
    inSettings = true;
    Object key = new CompositeKey(form.type(), freezeLoosely(settings));
    inSettings = nested;
    return key;
  }

  private static boolean isLeaf(@Nullable Object value) {
    return value == null || Shape.of(value.getClass()).form() == Shape.Form.LEAF;
  }

  private Object exception(Shape shape, Throwable error) {
    List<@Nullable Object> parts = new ArrayList<>(Arrays.asList(shape.parts(error)));
    parts.addAll(HiddenParts.ofException(error));
    return holder(error, parts);
  }

  private Object object(Object value, ValueKeys noted) {
    if (value instanceof CharSequence text) {
      return new CompositeKey(value.getClass(), text.toString());
    }
    List<@Nullable Object> parts =
        holders.size() < MAX_OBJECT_DEPTH && objects++ < MAX_OBJECTS
            ? HiddenParts.ofObject(value)
            : null;
    if (parts == null) {
      noted.noteUnreadObject();
      return value.getClass();
    }
    return holder(value, parts);
  }

  /** Unlike values, these can hold themselves. */
  @SuppressWarnings("ReferenceEquality") // A cycle leads back to the very same object.
  private Object holder(Object value, List<@Nullable Object> parts) {
    List<Object> outer = holders;
    for (int i = 0; i < outer.size(); i++) {
      if (outer.get(i) == value) {
        return new CompositeKey(NULL, outer.size() - i);
      }
    }
    holders = new ArrayList<>(outer);
    holders.add(value);
    Object key = new CompositeKey(value.getClass(), freezeLoosely(parts));
    holders = outer;
    return key;
  }

  /**
   * These parts need not be values, and do not count towards the size of the value that has them.
   */
  private Object[] freezeLoosely(List<@Nullable Object> parts) {
    boolean wasStrict = strict;
    int counted = elements;
    int read = objects;
    strict = false;
    Object[] frozen = new Object[parts.size()];
    for (int i = 0; i < frozen.length; i++) {
      frozen[i] = freeze(parts.get(i));
    }
    strict = wasStrict;
    elements = counted;
    objects = wasStrict ? read : objects;
    return frozen;
  }

  /** Puts a set's members, or a map's entries, in the order of their hashes. */
  private static Object unordered(Object tag, Object[] parts, int stride) {
    if (parts.length > FEW * stride) {
      return counted(tag, parts, stride);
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
        return counted(tag, parts, stride);
      }
    }
    return new CompositeKey(tag, parts);
  }

  /** For many members, or some whose hashes give them no order. */
  private static Object counted(Object tag, Object[] parts, int stride) {
    Map<Object, Integer> counts = new HashMap<>();
    for (int i = 0; i < parts.length; i += stride) {
      counts.merge(
          new CompositeKey(NULL, Arrays.copyOfRange(parts, i, i + stride)), 1, Integer::sum);
    }
    return new CompositeKey(tag, counts);
  }

  private Object[] freezeParts(Shape shape, Object value) {
    @Nullable Object[] parts = shape.parts(value);
    return freezeParts(
        shape,
        parts,
        switch (shape.form()) {
          case SEQUENCE, SET, ARRAY -> parts.length;
          case MAP -> parts.length / 2;
          // A record in a field counts, so that a linked list does; one in a list already has.
          default -> field != null && field.getType().isInstance(value) ? 1 : 0;
        });
  }

  /** {@code counted} is how many elements they add to the size of the whole value. */
  private Object[] freezeParts(Shape shape, @Nullable Object[] parts, int counted) {
    count(counted);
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
            : ValueTypes.declared(field.getDeclaringClass()).getSimpleName()
                + "."
                + field.getName()
                + " holds";
    String immutable =
        KotlinClass.of(field == null ? value.getClass() : field.getDeclaringClass()).isPresent()
            ? "a data class with a val for each property"
            : "a record";
    throw new SpecException(
        "%s %s. The checker compares states, actions and commands by their contents. Use %s, an enum, a string, a number or a collection of those, and keep anything else in the environment."
            .formatted(holder, what, immutable));
  }
}
