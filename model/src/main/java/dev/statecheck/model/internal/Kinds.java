package dev.statecheck.model.internal;

import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The numbered leaves of a feature's states or actions, each with a name of its own. */
public final class Kinds {
  private final List<Kind> leaves;
  private final List<String> names;
  private final IdentityHashMap<Object, Integer> indexes = new IdentityHashMap<>();

  public Kinds(Collection<Kind> roots) {
    leaves = roots.stream().flatMap(root -> root.leaves().stream()).distinct().toList();
    for (Kind leaf : leaves) {
      indexes.put(
          leaf.constant() == null ? ValueTypes.implementation(leaf.type()) : leaf.constant(),
          indexes.size());
    }
    Map<String, List<Kind>> byName = leaves.stream().collect(Collectors.groupingBy(Kind::name));
    names =
        leaves.stream()
            .map(leaf -> distinct(leaf, byName.getOrDefault(leaf.name(), List.of())))
            .toList();
  }

  public static Kinds of(List<Class<?>> types) {
    return new Kinds(types.stream().map(Kind::of).toList());
  }

  /** Refuses a type whose members cannot all be listed, or are not values. */
  public static void requireClosed(Class<?> type, String use) {
    for (Kind leaf : Kind.of(type).leaves()) {
      String problem =
          leaf.constant() != null || leaf.type().isRecord() ? null : problemOf(leaf.type());
      if (problem != null) {
        throw new IllegalArgumentException(
            "%s cannot be used for %s: it %s".formatted(leaf.name(), use, problem));
      }
    }
  }

  private static @Nullable String problemOf(Class<?> type) {
    Class<?> implementation = ValueTypes.implementation(type);
    String why = ValueTypes.whyNoValue(implementation);
    if (why == null && Modifier.isFinal(implementation.getModifiers())) {
      return null;
    } else if (KotlinClass.of(type).isEmpty()) {
      String fix = type.isInterface() ? "Make it sealed." : "Make it a record, or wrap it in one.";
      return why == null
              || Modifier.isAbstract(type.getModifiers())
              || !ValueTypes.hasEquals(type)
              || ValueTypes.isJdks(type)
          ? "is not a record, an enum or a sealed interface of those. " + fix
          : why + ". Make it a record, or a final class with final fields.";
    } else if (why == null || Modifier.isAbstract(type.getModifiers())) {
      return "is open to any subclass. Make it sealed, or a data class.";
    }
    return why
        + ". Make it a data class or an object, with a val for each property, and use copy(…) to change one.";
  }

  private static String distinct(Kind leaf, List<Kind> namesakes) {
    if (namesakes.size() == 1) {
      return leaf.name();
    }
    boolean enough =
        namesakes.stream().map(Kinds::qualified).distinct().count() == namesakes.size();
    return enough ? qualified(leaf) : owner(leaf).getName() + "." + leaf.name();
  }

  private static String qualified(Kind leaf) {
    return owner(leaf).getSimpleName() + "." + leaf.name();
  }

  private static Class<?> owner(Kind leaf) {
    Class<?> outer = leaf.type().getEnclosingClass();
    return leaf.constant() != null || outer == null ? leaf.type() : outer;
  }

  public List<Kind> leaves() {
    return leaves;
  }

  public int size() {
    return leaves.size();
  }

  /** The leaf of {@code value}, or -1. */
  public int indexOf(Object value) {
    Integer index = indexes.get(value instanceof Enum<?> ? value : value.getClass());
    if (index != null) {
      return index;
    }
    // Only a plain reducer's types may be open.
    for (int i = 0; i < leaves.size(); i++) {
      if (leaves.get(i).matches(value)) {
        return i;
      }
    }
    return -1;
  }

  public String name(int index) {
    return names.get(index);
  }

  public String name(Kind kind) {
    int index = leaves.indexOf(kind);
    return index < 0 ? kind.name() : names.get(index);
  }

  public String nameOf(Object value) {
    int index = indexOf(value);
    return index < 0 ? Kind.ofValue(value).name() : names.get(index);
  }

  public boolean overlaps(Kind kind) {
    return leaves.stream().anyMatch(kind::covers);
  }

  @Override
  public String toString() {
    return String.join(", ", names);
  }
}
