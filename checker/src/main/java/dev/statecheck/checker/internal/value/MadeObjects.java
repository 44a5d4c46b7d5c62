package dev.statecheck.checker.internal.value;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The beans and dates that the checker has made. They are shared between runs and code may change
 * them, so code gets a copy. An object that a user has listed is always passed as it is.
 * Thread-safe.
 */
public final class MadeObjects {
  /** Compares by identity, since a bean's own hash code changes with it. */
  private static final class WeakKey extends WeakReference<Object> {
    private final int hash;

    WeakKey(Object object, @Nullable ReferenceQueue<Object> queue) {
      super(object, queue);
      hash = System.identityHashCode(object);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other == this
          || (other instanceof WeakKey key && get() != null && key.refersTo(get()));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private static final Set<Reference<?>> MADE = ConcurrentHashMap.newKeySet();
  private static final ReferenceQueue<Object> GONE = new ReferenceQueue<>();

  /** Derived values are shallower than this, and a user's may hold themselves. */
  private static final int MAX_DEPTH = 16;

  private MadeObjects() {}

  public static <T> T add(T object) {
    for (Reference<?> gone = GONE.poll(); gone != null; gone = GONE.poll()) {
      MADE.remove(gone);
    }
    MADE.add(new WeakKey(object, GONE));
    return object;
  }

  static boolean contains(Object object) {
    return !MADE.isEmpty() && MADE.contains(new WeakKey(object, null));
  }

  /** {@code value} with a copy of each such object in it; itself if it holds none. */
  public static @Nullable Object copyIn(@Nullable Object value) {
    return MADE.isEmpty() ? value : copy(value, false, 0);
  }

  /** A bean's collections are copied too, so that code can add to them as it can to real ones. */
  @SuppressWarnings({"ReferenceEquality", "JavaUtilDate"}) // A part that is the same holds none.
  private static @Nullable Object copy(@Nullable Object value, boolean inBean, int depth) {
    if (value == null || depth > MAX_DEPTH) {
      return value;
    }
    Shape shape = Shape.of(value.getClass());
    Shape.Form form = shape.form();
    boolean made = form == Shape.Form.OPAQUE && contains(value);
    if (made && value instanceof Date date) {
      return add(date.clone());
    }
    boolean byFields = made || form == Shape.Form.RECORD;
    boolean isContainer =
        switch (form) {
          case SEQUENCE, SET, MAP, ARRAY, OPTIONAL ->
              Shape.isJdks(value.getClass()) || form == Shape.Form.ARRAY;
          default -> false;
        };
    if (!byFields && !isContainer) {
      return value;
    }
    @Nullable Object[] parts = made ? propertiesOf(value) : shape.parts(value);
    boolean differs = made || (inBean && isContainer);
    for (int i = 0; i < parts.length; i++) {
      Object part = parts[i];
      parts[i] = copy(part, made || (inBean && isContainer), depth + 1);
      differs |= parts[i] != part;
    }
    try {
      return !differs ? value : byFields ? shape.build(parts) : container(value, parts);
    } catch (ReflectiveOperationException | IllegalArgumentException notAgain) {
      return value;
    }
  }

  static @Nullable Object[] propertiesOf(Object bean) {
    return Shape.of(bean.getClass()).components().stream()
        .map(field -> Shape.read(field, bean))
        .toArray();
  }

  private static Object container(Object like, @Nullable Object[] parts) {
    List<@Nullable Object> elements = new ArrayList<>(Arrays.asList(parts));
    if (like instanceof SortedSet || like instanceof SortedMap || like instanceof Queue) {
      return like;
    } else if (like instanceof Map) {
      Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
      for (int i = 0; i < parts.length; i += 2) {
        map.put(parts[i], parts[i + 1]);
      }
      return map;
    } else if (like instanceof Collection) {
      return like instanceof Set ? new LinkedHashSet<>(elements) : elements;
    }
    return ContainerValues.make(like.getClass(), elements);
  }
}
