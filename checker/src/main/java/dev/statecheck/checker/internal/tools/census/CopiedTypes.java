package dev.statecheck.checker.internal.tools.census;

import dev.statecheck.checker.internal.value.Shape;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives values Java types. The user's own types may be private, so each that is needed is declared
 * again, and the printed file compiles alone.
 */
final class CopiedTypes {
  private static final Map<Class<?>, String> PRIMITIVES =
      Map.of(
          Boolean.class, "boolean",
          Character.class, "char",
          Byte.class, "byte",
          Short.class, "short",
          Integer.class, "int",
          Long.class, "long",
          Float.class, "float",
          Double.class, "double");

  private final SourceNames names;
  private final Map<Class<?>, List<Object>> instances = new HashMap<>();
  private final Map<Class<?>, String> copies = new LinkedHashMap<>();
  private final Map<Class<?>, List<DeclaredField>> components = new HashMap<>();
  private final Map<Class<?>, Set<String>> parentsOf = new HashMap<>();

  CopiedTypes(SourceNames names) {
    this.names = names;
  }

  /**
   * Every value must be registered before any is typed, since a copy has to fit all its instances.
   */
  void register(@Nullable Object value) {
    if (value != null && !(value instanceof Throwable)) {
      if (isCopied(value)) {
        instances.computeIfAbsent(StateParts.classOf(value), type -> new ArrayList<>()).add(value);
      }
      Stream.of(Shape.of(value.getClass()).parts(value)).forEach(this::register);
    }
  }

  static boolean isCopied(Object value) {
    Shape.Form form = Shape.of(value.getClass()).form();
    return form == Shape.Form.RECORD
        || form == Shape.Form.CLASS
        || (value instanceof Enum<?> constant && !Shape.isJdks(constant.getDeclaringClass()));
  }

  /** The type of a variable that holds these values. */
  String of(List<? extends @Nullable Object> values, boolean nullable) {
    List<Object> present = new ArrayList<>();
    values.stream().filter(Objects::nonNull).forEach(present::add);
    List<Class<?>> classes =
        present.stream().<Class<?>>map(CopiedTypes::classOf).distinct().toList();
    if (classes.size() != 1) {
      return !classes.isEmpty() && present.stream().allMatch(CopiedTypes::isCopied)
          ? sealedParent(classes)
          : "Object";
    }
    Class<?> type = classes.get(0);
    if (isCopied(present.get(0))) {
      return copyOf(type);
    } else if (type == Map.class) {
      return names.of(type) + "<" + inside(present, 0, 2) + ", " + inside(present, 1, 2) + ">";
    } else if (type == List.class || type == Set.class || type == Optional.class) {
      return names.of(type) + "<" + inside(present, 0, 1) + ">";
    } else if (!nullable && PRIMITIVES.containsKey(type)) {
      return PRIMITIVES.get(type);
    }
    boolean named = type.getName().startsWith("java.") && Modifier.isPublic(type.getModifiers());
    return named && type.getTypeParameters().length == 0 ? names.of(type) : "Object";
  }

  /** As {@link #of(List, boolean)}; it is primitive unless one of them is null. */
  String of(List<? extends @Nullable Object> values) {
    return of(values, values.stream().anyMatch(Objects::isNull));
  }

  static boolean isPrimitive(String type) {
    return PRIMITIVES.containsValue(type);
  }

  private String inside(List<Object> containers, int first, int stride) {
    List<@Nullable Object> elements = new ArrayList<>();
    for (Object container : containers) {
      @Nullable Object[] parts = Shape.of(container.getClass()).parts(container);
      for (int i = first; i < parts.length; i += stride) {
        elements.add(parts[i]);
      }
    }
    return of(elements, true);
  }

  private static Class<?> classOf(Object value) {
    return switch (Shape.of(value.getClass()).form()) {
      case ARRAY, SEQUENCE -> List.class;
      case THROWABLE -> Throwable.class;
      default -> StateParts.classOf(value);
    };
  }

  String copyOf(Class<?> type) {
    return copies.computeIfAbsent(type, own -> names.type(own.getSimpleName(), "Value"));
  }

  /** A sealed interface over these classes, named after one that they share. */
  private String sealedParent(List<Class<?>> members) {
    ArrayDeque<Class<?>> parents = new ArrayDeque<>(List.of(members.get(0).getInterfaces()));
    while (!parents.isEmpty()) {
      Class<?> parent = parents.remove();
      if (Shape.of(parent).isSealed() && members.stream().allMatch(parent::isAssignableFrom)) {
        String outer =
            parent.getEnclosingClass() == null ? "" : parent.getEnclosingClass().getSimpleName();
        String hint =
            (parent.getSimpleName().equals("State") ? outer : "") + parent.getSimpleName();
        String name = copies.computeIfAbsent(parent, own -> names.type(hint, "Value"));
        for (Class<?> member : members) {
          copyOf(member);
          parentsOf.computeIfAbsent(member, own -> new TreeSet<>()).add(name);
        }
        return name;
      }
      parents.addAll(List.of(parent.getInterfaces()));
    }
    return "Object";
  }

  /** The declarations of the copies that have been used, and of those that they use. */
  List<String> declarations() {
    Map<Class<?>, String> heads = new LinkedHashMap<>();
    while (heads.size() < copies.size()) {
      List.copyOf(copies.keySet()).forEach(type -> heads.computeIfAbsent(type, this::head));
    }
    List<String> lines = new ArrayList<>();
    heads.forEach(
        (type, head) -> {
          Set<String> parents = parentsOf.get(type);
          String constants =
              type.isEnum()
                  ? Stream.of(type.getEnumConstants())
                      .map(constant -> ((Enum<?>) constant).name())
                      .collect(Collectors.joining(", ", " ", " "))
                  : "";
          lines.add(
              head
                  + (parents == null ? "" : " implements " + String.join(", ", parents))
                  + " {"
                  + constants
                  + "}");
        });
    return lines;
  }

  private String head(Class<?> type) {
    if (type.isInterface() || type.isEnum()) {
      return (type.isEnum() ? "enum " : "sealed interface ") + copyOf(type);
    }
    return new DeclaredRecord(copyOf(type), componentsOf(type)).head();
  }

  /** Those of a record's copy; each reads from an original record. */
  List<DeclaredField> componentsOf(Class<?> type) {
    List<DeclaredField> known = components.get(type);
    if (known != null) {
      return known;
    }
    Shape shape = Shape.of(type);
    List<String> fields = SourceNames.components(shape.fieldNames());
    List<DeclaredField> variables = new ArrayList<>();
    for (int i = 0; i < fields.size(); i++) {
      int index = i;
      Function<Object, @Nullable Object> read = instance -> shape.parts(instance)[index];
      String own = of(instances.getOrDefault(type, List.of()).stream().map(read).toList());
      variables.add(new DeclaredField(fields.get(i), own, read));
    }
    components.put(type, variables);
    return variables;
  }
}
