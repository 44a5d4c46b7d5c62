package dev.statecheck.checker.internal.tools.census;

import dev.statecheck.checker.internal.value.Shape;
import java.lang.invoke.MethodType;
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
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;

/**
 * Gives values Java types. The user's own types may be private, so each that is needed is declared
 * again, and the printed file compiles alone.
 */
final class CopiedTypes {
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
      Stream.of(StateParts.partsOf(value)).forEach(this::register);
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
    Class<?> unboxed = MethodType.methodType(type).unwrap().returnType();
    if (isCopied(present.get(0))) {
      return copyOf(type);
    } else if (type == Map.class) {
      return names.of(type) + "<" + inside(present, 0, 2) + ", " + inside(present, 1, 2) + ">";
    } else if (type == List.class || type == Set.class || type == Optional.class) {
      return names.of(type) + "<" + inside(present, 0, 1) + ">";
    } else if (!nullable && unboxed.isPrimitive()) {
      return unboxed.getName();
    }
    boolean named = type.getName().startsWith("java.") && Modifier.isPublic(type.getModifiers());
    return named && type.getTypeParameters().length == 0 ? names.of(type) : "Object";
  }

  static boolean isPrimitive(String type) {
    return SourceVersion.isKeyword(type);
  }

  private String inside(List<Object> containers, int first, int stride) {
    return of(StateParts.elements(containers, first, stride), true);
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
    return heads.entrySet().stream().map(one -> one.getValue() + tail(one.getKey())).toList();
  }

  /** Written last, because a copy may gain a parent while others are declared. */
  private String tail(Class<?> type) {
    Set<String> parents = parentsOf.get(type);
    String start = parents == null ? " {" : " implements " + String.join(", ", parents) + " {";
    if (!type.isEnum()) {
      return start + "}";
    }
    return Stream.of(type.getEnumConstants())
        .map(constant -> ((Enum<?>) constant).name())
        .collect(Collectors.joining(", ", start + " ", " }"));
  }

  private String head(Class<?> type) {
    if (type.isInterface() || type.isEnum()) {
      return (type.isEnum() ? "enum " : "sealed interface ") + copyOf(type);
    }
    return new DeclaredRecord(copyOf(type), componentsOf(type)).head();
  }

  /** Those of a record's copy; each reads from an original record. */
  List<DeclaredField> componentsOf(Class<?> type) {
    Shape shape = Shape.of(type);
    List<Object> values = instances.getOrDefault(type, List.of());
    return components.computeIfAbsent(
        type, own -> fields(shape.fieldNames(), values, shape::parts));
  }

  /** A component for each of {@code hints}, which fits that one of the parts of all the values. */
  List<DeclaredField> fields(
      List<String> hints, List<Object> values, Function<Object, @Nullable Object[]> parts) {
    List<DeclaredField> fields = new ArrayList<>();
    for (String name : SourceNames.components(hints)) {
      int index = fields.size();
      Function<Object, @Nullable Object> read = value -> parts.apply(value)[index];
      List<@Nullable Object> held = values.stream().map(read).toList();
      fields.add(new DeclaredField(name, of(held, held.contains(null)), read));
    }
    return fields;
  }
}
