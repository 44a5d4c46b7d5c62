package dev.statecheck.checker.internal.value;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Derives a few optionals, collections, maps and arrays from the values of their elements. */
public final class ContainerValues {
  private static final int MAX_TOGETHER = 8;

  private ContainerValues() {}

  public static boolean isContainer(Class<?> type) {
    return type == Optional.class
        || type.isArray()
        || type == Map.class
        || type == List.class
        || type == Set.class
        || type == Collection.class
        || type == Iterable.class;
  }

  /**
   * The empty one, each element alone, one with two elements, and one with those that are from the
   * code.
   */
  static List<@Nullable Object> of(
      JavaType type,
      Function<JavaType, List<@Nullable Object>> values,
      Predicate<@Nullable Object> isFromCode) {
    Class<?> raw = type.raw();
    List<@Nullable Object> elements = values.apply(type.argument(0));
    List<List<@Nullable Object>> contents = new ArrayList<>();
    contents.add(List.of());
    elements.forEach(element -> contents.add(Collections.singletonList(element)));
    if (raw != Optional.class && !elements.isEmpty()) {
      contents.add(Arrays.asList(elements.get(0), elements.get(Math.min(1, elements.size() - 1))));
      // The first element leaves room for one that the code asks for next.
      List<@Nullable Object> together = new ArrayList<>(elements.subList(0, 1));
      elements.stream().skip(1).filter(isFromCode).limit(MAX_TOGETHER).forEach(together::add);
      if (together.size() > 1) {
        contents.add(together);
      }
    }
    List<@Nullable Object> made = new ArrayList<>();
    for (List<@Nullable Object> content : contents) {
      if (raw == Map.class) {
        values.apply(type.argument(1)).forEach(value -> made.add(map(content, value)));
      } else {
        made.add(make(raw, content));
      }
    }
    if (made.isEmpty()) {
      made.add(Map.of());
    }
    return made;
  }

  private static Object map(List<@Nullable Object> keys, @Nullable Object value) {
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    keys.forEach(key -> map.put(key, value));
    return Collections.unmodifiableMap(map);
  }

  /** The optional, array, set or list of type {@code raw} that holds {@code content}. */
  public static Object make(Class<?> raw, List<@Nullable Object> content) {
    if (raw == Optional.class) {
      return Optional.ofNullable(content.isEmpty() ? null : content.get(0));
    }
    if (raw.isArray()) {
      return array(raw, content);
    }
    return raw == Set.class
        ? Collections.unmodifiableSet(new LinkedHashSet<>(content))
        : Collections.unmodifiableList(content);
  }

  private static Object array(Class<?> arrayType, List<?> elements) {
    Object array = Array.newInstance(arrayType.getComponentType(), elements.size());
    for (int i = 0; i < elements.size(); i++) {
      Array.set(array, i, elements.get(i));
    }
    return array;
  }
}
