package dev.statecheck.checker.internal.tools.printed;

import dev.statecheck.checker.internal.value.JavaLiterals;
import dev.statecheck.checker.internal.value.Text;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import javax.lang.model.SourceVersion;

/** How a test in one package names types, and reaches those that it cannot see. */
final class TypeNames {
  private static final String MAKE =
      """
      /** Calls a constructor that this test cannot see. */
      @SuppressWarnings("unchecked")
      private static <T> T make(String type, Object... arguments) throws Exception {
        for (var constructor : Class.forName(type).getDeclaredConstructors()) {
          try {
            constructor.setAccessible(true);
            return (T) constructor.newInstance(arguments);
          } catch (IllegalArgumentException otherParameters) {
            // Another constructor takes these.
          }
        }
        throw new NoSuchMethodException(type);
      }
      """;

  private static final String REACH =
      """
      /** Reads a field, or calls a method, that this test cannot see. */
      @SuppressWarnings("unchecked")
      private static <T> T reach(String type, String member, Object owner) throws Exception {
        if (member.endsWith("()")) {
          var method = Class.forName(type).getDeclaredMethod(member.replace("()", ""));
          method.setAccessible(true);
          return (T) method.invoke(owner);
        }
        var field = Class.forName(type).getDeclaredField(member);
        field.setAccessible(true);
        return (T) field.get(owner);
      }
      """;

  private static final String WITH =
      """
      /** Sets a field of a bean. */
      private static <T> T with(T bean, String name, Object value) throws Exception {
        for (Class<?> type = bean.getClass(); ; type = type.getSuperclass()) {
          for (var field : type.getDeclaredFields()) {
            if (field.getName().equals(name)) {
              field.setAccessible(true);
              field.set(bean, value);
              return bean;
            }
          }
        }
      }
      """;

  private static final String TYPE =
      """
      @SuppressWarnings("unchecked")
      private static Class<Object> type(String name) throws Exception {
        return (Class<Object>) Class.forName(name);
      }
      """;

  private static final String BUILD_BY_HAND =
      """
      private static <T> T buildByHand(String value) {
        throw new UnsupportedOperationException("Replace this call with the value " + value);
      }
      """;

  private final String testPackage;
  private final Map<String, String> bySimpleName = new HashMap<>();
  private final Set<String> imports = new TreeSet<>();
  private final Set<String> helpers = new TreeSet<>();
  private boolean asserts;

  TypeNames(String testPackage) {
    this.testPackage = testPackage;
    List.of("Object", "String", "Class", "Exception", "SuppressWarnings")
        .forEach(name -> bySimpleName.put(name, "java.lang." + name));
  }

  void reserve(String simpleName) {
    bySimpleName.put(simpleName, "");
  }

  boolean sees(Class<?> type) {
    if (type.isArray()) {
      return sees(type.getComponentType());
    }
    Class<?> outer = type.getDeclaringClass();
    return type.isPrimitive()
        || (type.getCanonicalName() != null
            && isOpen(type.getModifiers(), type)
            && (outer == null || sees(outer)));
  }

  boolean sees(Member member) {
    // Kotlin allows names that Java does not, as with spaces.
    return isOpen(member.getModifiers(), member.getDeclaringClass())
        && SourceVersion.isName(member.getName());
  }

  private boolean isOpen(int modifiers, Class<?> owner) {
    return Modifier.isPublic(modifiers)
        || (!Modifier.isPrivate(modifiers) && owner.getPackageName().equals(testPackage));
  }

  /** A member type goes by its outer type's name too, as in {@code Loader.Fetch}. */
  String of(Class<?> type) {
    if (type.isArray() || type.isPrimitive()) {
      return type.isArray() ? of(type.getComponentType()) + "[]" : type.getName();
    }
    Class<?> outer = type.getDeclaringClass();
    return outer == null
        ? named(type.getPackageName(), type.getSimpleName())
        : of(outer) + "." + type.getSimpleName();
  }

  String named(String inPackage, String simpleName) {
    String full = inPackage.isEmpty() ? simpleName : inPackage + "." + simpleName;
    if (!bySimpleName.computeIfAbsent(simpleName, unused -> full).equals(full)) {
      return full;
    }
    if (!inPackage.equals(testPackage) && !inPackage.equals("java.lang")) {
      imports.add(full);
    }
    return simpleName;
  }

  String literal(Class<?> type) {
    return sees(type)
        ? of(type) + ".class"
        : helper(TYPE, "type", List.of(JavaLiterals.string(type.getName())));
  }

  String assertThat() {
    asserts = true;
    return "assertThat";
  }

  String make(Class<?> type, List<String> arguments) {
    List<String> all = new ArrayList<>(List.of(JavaLiterals.string(type.getName())));
    // One argument that is null or an array would be taken for all of them.
    if (arguments.size() == 1) {
      String only = arguments.get(0);
      all.add("(Object) " + (only.startsWith("-") ? "(" + only + ")" : only));
    } else {
      all.addAll(arguments);
    }
    return helper(MAKE, "make", all);
  }

  String reach(Member member, String owner) {
    String type = JavaLiterals.string(member.getDeclaringClass().getName());
    String name = JavaLiterals.string(member.getName() + (member instanceof Method ? "()" : ""));
    return helper(REACH, "reach", List.of(type, name, owner));
  }

  String with(String bean, Field field, String value) {
    return helper(WITH, "with", List.of(bean, JavaLiterals.string(field.getName()), value));
  }

  String buildByHand(Object value) {
    return helper(BUILD_BY_HAND, "buildByHand", List.of(JavaLiterals.string(Text.of(value))));
  }

  private String helper(String source, String name, List<String> arguments) {
    helpers.add(source);
    return JavaLiterals.call(name, arguments);
  }

  Set<String> helpers() {
    return helpers;
  }

  String imports() {
    return (asserts ? "import static org.assertj.core.api.Assertions.assertThat;\n\n" : "")
        + imports.stream().map(name -> "import " + name + ";\n").collect(Collectors.joining());
  }
}
