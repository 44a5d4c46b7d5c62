package dev.statecheck.checker.internal.value;

import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A number, a text or the like somewhere inside a value; or a collection or exception as a whole.
 *
 * @param where as in {@link Place}
 * @param path the index of each part on the way to it
 * @param placeDepth how much of the path leads to the value of its place. That is all of it, except
 *     inside an exception, which is only tried whole
 */
public record InnerValue(String where, Object value, List<Integer> path, int placeDepth) {
  private static final int MAX_DEPTH = 12;

  /** Of a collection, only this many parts are looked into. */
  private static final int MAX_ELEMENTS = 4;

  /** Those of {@code whole}, each collection or exception after what it holds. */
  public static List<InnerValue> allOf(String where, @Nullable Object whole) {
    List<InnerValue> found = new ArrayList<>();
    collect(where, whole, List.of(), -1, found);
    return found;
  }

  private static void collect(
      String where,
      @Nullable Object value,
      List<Integer> path,
      int exceptionAt,
      List<InnerValue> found) {
    if (value == null
        || value instanceof Enum
        || value instanceof Boolean
        || path.size() > MAX_DEPTH) {
      return;
    }
    Shape shape = Shape.of(value.getClass());
    boolean isException = value instanceof Throwable && !(value instanceof CompletionException);
    int inException = exceptionAt < 0 && isException ? path.size() : exceptionAt;
    boolean hasFields = shape.isBuiltFromFields() && !(value instanceof Throwable);
    List<TypedField> fields = hasFields ? JavaType.of(value.getClass()).fields() : List.of();
    List<@Nullable Object> parts = partsOf(value);
    for (int i = 0; i < Math.min(parts.size(), hasFields ? fields.size() : MAX_ELEMENTS); i++) {
      collect(
          hasFields && inException < 0 ? Place.field(fields.get(i)) : where,
          parts.get(i),
          Stream.concat(path.stream(), Stream.of(i)).toList(),
          inException,
          found);
    }
    if (!hasFields && !(value instanceof Optional || value instanceof CompletionException)) {
      found.add(new InnerValue(where, value, path, inException < 0 ? path.size() : inException));
    }
  }

  /** Whether it has parts of its own. */
  public boolean isWhole() {
    return value instanceof Throwable || isSized(value);
  }

  public static boolean isSized(Object value) {
    return value instanceof Collection || value instanceof Map || value.getClass().isArray();
  }

  /** The number of elements or entries of what {@link #isSized}. */
  public static int sizeOf(Object value) {
    return partsOf(value).size() / (value instanceof Map ? 2 : 1);
  }

  /** Whether {@code other}, which is in the same whole, is inside it. */
  public boolean holds(InnerValue other) {
    return other.path.size() > path.size() && other.path.subList(0, path.size()).equals(path);
  }

  /** The value of its place in {@code whole}; null if that is made up otherwise. */
  public @Nullable Object placeValueIn(@Nullable Object whole) {
    return at(whole, path.subList(0, placeDepth));
  }

  /** What stands for it in another value of its place; null if nothing of its class does. */
  public @Nullable Object counterpartIn(Object placeValue) {
    Object other = at(placeValue, path.subList(placeDepth, path.size()));
    return placeDepth == path.size() || value.getClass().isInstance(other) ? other : null;
  }

  /** The values in {@code whole} that hold it, outermost first. */
  public List<Object> holdersIn(Object whole) {
    return IntStream.range(0, placeDepth)
        .mapToObj(depth -> at(whole, path.subList(0, depth)))
        .flatMap(Stream::ofNullable)
        .toList();
  }

  private static @Nullable Object at(@Nullable Object whole, List<Integer> path) {
    Object value = whole;
    for (int index : path) {
      List<@Nullable Object> parts = value == null ? List.of() : partsOf(value);
      value = index < parts.size() ? parts.get(index) : null;
    }
    return value;
  }

  /** {@code whole} with {@code other} in place of this; null if a constructor rejects that. */
  public @Nullable Object replacedIn(@Nullable Object whole, Object other) {
    return replaced(whole, 0, other);
  }

  private @Nullable Object replaced(@Nullable Object holder, int depth, Object other) {
    if (depth == path.size()) {
      return other;
    }
    List<@Nullable Object> parts = holder == null ? List.of() : new ArrayList<>(partsOf(holder));
    int index = path.get(depth);
    Object part = index < parts.size() ? replaced(parts.get(index), depth + 1, other) : null;
    if (holder == null || part == null) {
      return null;
    }
    parts.set(index, part);
    return rebuilt(holder, parts);
  }

  /** A map gives each key and then its value. An exception without fields gives its message. */
  public static List<@Nullable Object> partsOf(Object value) {
    Shape shape = Shape.of(value.getClass());
    if (value instanceof CompletionException wrapper) {
      return Collections.singletonList(wrapper.getCause());
    } else if (value instanceof Throwable error && shape.components().isEmpty()) {
      return Collections.singletonList(error.getMessage());
    } else if (shape.isBuiltFromFields()) {
      return Arrays.asList(MadeObjects.propertiesOf(value));
    }
    return value instanceof Optional || isSized(value)
        ? Arrays.asList(shape.parts(value))
        : List.of();
  }

  /** Null if the constructor rejects these parts. */
  public static @Nullable Object built(Class<?> type, List<@Nullable Object> parts) {
    try {
      return Shape.of(type).build(parts.toArray());
    } catch (ReflectiveOperationException | IllegalArgumentException rejected) {
      return null;
    }
  }

  /** A value of the same kind as {@code like}, with these parts; null if it rejects them. */
  public static @Nullable Object rebuilt(Object like, List<@Nullable Object> parts) {
    Shape shape = Shape.of(like.getClass());
    try {
      if (like instanceof CompletionException) {
        return new CompletionException((Throwable) parts.get(0));
      } else if (like instanceof Throwable && shape.components().isEmpty()) {
        Constructor<?> withMessage = like.getClass().getDeclaredConstructor(String.class);
        return withMessage.trySetAccessible() ? withMessage.newInstance(parts.get(0)) : null;
      } else if (shape.isBuiltFromFields()) {
        return built(like.getClass(), parts);
      } else if (like instanceof Map) {
        Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
        for (int i = 0; i < parts.size(); i += 2) {
          map.put(parts.get(i), parts.get(i + 1));
        }
        return Collections.unmodifiableMap(map);
      }
      return ContainerValues.make(like instanceof Set ? Set.class : like.getClass(), parts);
    } catch (ReflectiveOperationException | IllegalArgumentException rejected) {
      return null;
    }
  }
}
