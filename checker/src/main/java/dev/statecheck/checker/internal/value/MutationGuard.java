package dev.statecheck.checker.internal.value;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what the collections, arrays and derived beans in some values hold, to see and undo a
 * change.
 */
public final class MutationGuard {
  private record Saved(Object container, Shape shape, List<@Nullable Object> parts, String field) {}

  private final List<Saved> saved = new ArrayList<>();
  private int budget = 10 * Identity.MAX_ELEMENTS;

  public MutationGuard(Object... values) {
    for (Object value : values) {
      save(value, "");
    }
  }

  private void save(@Nullable Object value, String field) {
    if (value == null || value instanceof Throwable || budget-- < 0) {
      return;
    }
    Shape shape = Shape.of(value.getClass());
    if (shape.form() == Shape.Form.LEAF) {
      return;
    }
    @Nullable Object[] parts = partsOf(value, shape);
    if (isMadeBean(value, shape)
        || value instanceof Collection
        || value instanceof Map
        || shape.form() == Shape.Form.ARRAY) {
      saved.add(new Saved(value, shape, Arrays.asList(parts), field));
    }
    for (int i = 0; i < parts.length; i++) {
      save(parts[i], i < shape.fields().size() ? shape.fields().get(i).getName() : field);
    }
  }

  private static boolean isMadeBean(Object value, Shape shape) {
    return shape.form() == Shape.Form.OPAQUE && MadeObjects.contains(value);
  }

  private static @Nullable Object[] partsOf(Object value, Shape shape) {
    return isMadeBean(value, shape) ? MadeObjects.propertiesOf(value) : shape.parts(value);
  }

  /** A shallow copy of an array or of one of the JDK's common mutable collections; else itself. */
  public static @Nullable Object copyOf(@Nullable Object value) {
    if (value instanceof ArrayList<?> list) {
      return list.clone();
    } else if (value instanceof HashSet<?> set) {
      return set.clone();
    } else if (value instanceof HashMap<?, ?> map) {
      return map.clone();
    } else if (value != null && value.getClass().isArray()) {
      int length = Array.getLength(value);
      Object copy = Array.newInstance(value.getClass().getComponentType(), length);
      System.arraycopy(value, 0, copy, 0, length);
      return copy;
    }
    return value;
  }

  /** Undoes any change, so that the search can go on, and names a field that had changed. */
  public @Nullable String restore() {
    String changed = null;
    for (Saved before : saved) {
      if (!before.parts.equals(Arrays.asList(partsOf(before.container, before.shape)))) {
        changed = changed == null ? before.field : changed;
        try {
          refill(before.container, before.parts);
        } catch (UnsupportedOperationException e) {
          // A read-only view of something else that changed. The finding stands all the same.
        }
      }
    }
    return changed;
  }

  @SuppressWarnings("unchecked") // The elements came out of this very container.
  private static void refill(Object container, List<@Nullable Object> parts) {
    if (container instanceof List<?> list && list.size() == parts.size()) {
      for (int i = 0; i < parts.size(); i++) {
        ((List<@Nullable Object>) list).set(i, parts.get(i));
      }
    } else if (container instanceof Collection<?> collection) {
      collection.clear();
      ((Collection<@Nullable Object>) collection).addAll(parts);
    } else if (container instanceof Map<?, ?> map) {
      map.clear();
      for (int i = 0; i < parts.size(); i += 2) {
        ((Map<@Nullable Object, @Nullable Object>) map).put(parts.get(i), parts.get(i + 1));
      }
    } else if (container.getClass().isArray()) {
      for (int i = 0; i < parts.size(); i++) {
        Array.set(container, i, parts.get(i));
      }
    } else {
      List<Field> fields = Shape.of(container.getClass()).components();
      for (int i = 0; i < parts.size(); i++) {
        try {
          fields.get(i).set(container, parts.get(i));
        } catch (IllegalAccessException e) {
          throw new LinkageError("the field was opened", e);
        }
      }
    }
  }
}
