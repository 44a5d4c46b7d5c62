package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.checker.internal.value.Description;
import dev.statecheck.checker.internal.value.Shape;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** How types are named where a simple name could stand for another. */
final class TypeLabels {
  private TypeLabels() {}

  /** The shortest name of {@code type} that none of the others has. */
  static String among(Class<?> type, Collection<Class<?>> others) {
    List<Function<Class<?>, String>> ways =
        List.of(Class::getSimpleName, TypeLabels::nested, TypeLabels::qualified);
    for (Function<Class<?>, String> way : ways) {
      String name = way.apply(type);
      if (others.stream().noneMatch(other -> other != type && way.apply(other).equals(name))) {
        return name;
      }
    }
    return type.getTypeName();
  }

  /** A name that no other type is likely to have. */
  static String anywhere(Class<?> type) {
    if (type.isArray()) {
      return anywhere(type.getComponentType()) + "[]";
    }
    // java.sql repeats names from other packages of the JDK.
    return Shape.isJdks(type) && !type.getPackageName().equals("java.sql")
        ? type.getSimpleName()
        : qualified(type);
  }

  /** Whether the word that {@code value} begins with tells its type, given the declared one. */
  static boolean isSettled(Description value, Class<?> declared) {
    Class<?> type = value.namedType();
    if (type == declared || declared.isPrimitive()) {
      return true;
    } else if (value.sort() == Description.Sort.LITERAL && !type.isEnum()) {
      return Shape.of(declared).form() == Shape.Form.LEAF;
    }
    String word = type.isEnum() ? value.text() : value.name();
    List<Class<?>> variants = variantsOf(declared).toList();
    return variants.contains(type)
        && variants.stream().noneMatch(other -> other != type && has(other, word));
  }

  private static Stream<Class<?>> variantsOf(Class<?> type) {
    List<Class<?>> variants = Shape.of(type).variants();
    return variants.isEmpty() ? Stream.of(type) : variants.stream().flatMap(TypeLabels::variantsOf);
  }

  private static boolean has(Class<?> type, String word) {
    return type.isEnum()
        ? Stream.of(type.getEnumConstants())
            .anyMatch(constant -> ((Enum<?>) constant).name().equals(word))
        : type.getSimpleName().equals(word);
  }

  private static String nested(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return (outer == null ? "" : outer.getSimpleName() + ".") + type.getSimpleName();
  }

  /** Without the numbers that the compiler gives local classes. */
  private static String qualified(Class<?> type) {
    return type.getTypeName().replaceAll("\\$\\d*", ".");
  }
}
