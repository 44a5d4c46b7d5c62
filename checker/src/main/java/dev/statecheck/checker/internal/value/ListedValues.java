package dev.statecheck.checker.internal.value;

import dev.statecheck.checker.SpecException;
import dev.statecheck.model.internal.KotlinClass;
import dev.statecheck.model.internal.ValueTypes;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The values that a spec lists. */
public final class ListedValues {
  private record FieldName(Class<?> owner, String name) {}

  private final Map<Class<?>, List<@Nullable Object>> byType = new LinkedHashMap<>();
  private final Map<FieldName, List<@Nullable Object>> byField = new HashMap<>();

  private final List<Description> objects = new ArrayList<>();
  private volatile LearntValues learnt = new LearntValues(true);

  /** What the spec's latest search took from the code, so that its tests and tools take it too. */
  public LearntValues learnt() {
    return learnt;
  }

  public void forgetLearnt() {
    learnt = new LearntValues(true);
  }

  /**
   * The listed values that hold a bean or the like, in the order of listing. Effects may change
   * those, so they are described as they were then.
   */
  public List<Description> objects() {
    return objects;
  }

  public void forType(Class<?> type, Collection<?> values) {
    add(byType, JavaType.boxed(type), type, values, "values(" + ValueTypes.literal(type) + ")");
  }

  public void forField(Class<?> owner, String name, Collection<?> values) {
    String call = "fieldValues(%s, \"%s\")".formatted(ValueTypes.literal(owner), name);

    Field field = Shape.of(owner).field(name);
    Class<?> valueClass = KotlinTypes.unboxedIn(field);
    add(
        byField,
        new FieldName(owner, name),
        field.getType(),
        valueClass == null ? values : unboxed(valueClass, values),
        call);
  }

  private <K> void add(
      Map<K, List<@Nullable Object>> map, K key, Class<?> type, Collection<?> values, String call) {
    if (values.isEmpty()) {
      throw new SpecException(
          call + " lists no values, so nothing would be tried. List at least one.");
    }
    List<@Nullable Object> listed = new ArrayList<>(values);
    if (values instanceof Set
        && !(values instanceof SortedSet || values instanceof LinkedHashSet)) {
      // Such a set's order can differ from run to run, and traces must not.
      listed.sort(Comparator.comparing(Text::of));
    }
    for (Object value : listed) {
      if (value == null ? type.isPrimitive() : !JavaType.boxed(type).isInstance(value)) {
        throw new SpecException(
            "%s lists %s, which is not of type %s."
                .formatted(call, Text.of(value), type.getSimpleName()));
      }
    }
    listed.stream().map(Description::of).filter(Description::holdsObjects).forEach(objects::add);
    map.computeIfAbsent(key, unused -> new ArrayList<>()).addAll(listed);
  }

  /** Each list, by the name of its type or field. */
  public Map<String, List<@Nullable Object>> byName() {
    Map<String, List<@Nullable Object>> all = new TreeMap<>();
    byType.forEach((type, values) -> all.put(type.getSimpleName(), values));
    byField.forEach(
        (field, values) -> all.put(field.owner.getSimpleName() + "." + field.name, values));
    return all;
  }

  /** Those listed for the field or, failing that, for the Kotlin value class that it stands for. */
  public @Nullable List<@Nullable Object> ofField(Class<?> owner, String name) {
    List<@Nullable Object> own = byField.get(new FieldName(owner, name));
    if (own != null || byType.isEmpty() || KotlinClass.of(owner).isEmpty()) {
      return own;
    }
    Field field = Shape.of(owner).field(name);
    for (Class<?> valueClass : KotlinTypes.valueClassesIn(field)) {
      List<@Nullable Object> boxed = ofType(valueClass);
      List<@Nullable Object> contents =
          boxed != null
              ? unboxed(valueClass, boxed)
              : byField.get(new FieldName(valueClass, KotlinTypes.content(valueClass).getName()));
      if (contents != null) {
        List<@Nullable Object> values = new ArrayList<>(contents);
        if (KotlinTypes.isNullable(field)) {
          values.add(null);
        }
        return values;
      }
    }
    return null;
  }

  private static List<@Nullable Object> unboxed(Class<?> valueClass, Collection<?> values) {
    List<@Nullable Object> contents = new ArrayList<>();
    values.forEach(value -> contents.add(KotlinTypes.unbox(valueClass, value)));
    return contents;
  }

  /** The field's type, with strings for a type parameter that nothing says more of. */
  public JavaType typeToDerive(TypedField field) {
    return byType.containsKey(Object.class)
        ? field.type()
        : field.typeWith(JavaType.of(String.class));
  }

  /**
   * Those listed for {@code type} or, failing that, its instances among those of a sealed
   * supertype.
   */
  public @Nullable List<@Nullable Object> ofType(Class<?> type) {
    List<@Nullable Object> own = byType.get(JavaType.boxed(type));
    if (own != null) {
      return own;
    }
    List<@Nullable Object> instances = new ArrayList<>();
    byType.forEach(
        (supertype, values) -> {
          if (supertype.isAssignableFrom(type) && Shape.of(supertype).isSealed()) {
            values.stream().filter(type::isInstance).forEach(instances::add);
          }
        });
    return instances.isEmpty() ? null : instances;
  }
}
