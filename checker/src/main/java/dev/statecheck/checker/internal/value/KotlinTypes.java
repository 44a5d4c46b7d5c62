package dev.statecheck.checker.internal.value;

import dev.statecheck.model.internal.KotlinClass;
import dev.statecheck.model.internal.ProtobufMessage;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What Kotlin knows of a type and its class files do not show: that a part of it is nullable, or
 * that it is a value class, which the compiler replaces with the value that it wraps. The numbers
 * of fields are those of Kotlin's {@code metadata.proto}.
 */
public final class KotlinTypes {
  private static final int CLASS_FUNCTION = 9;
  private static final int CLASS_PROPERTY = 10;
  private static final int MEMBER_NAME = 2;
  private static final int MEMBER_TYPE = 3;
  private static final int FUNCTION_PARAMETER = 6;
  private static final int TYPE_ARGUMENT = 2;
  private static final int TYPE_NULLABLE = 3;
  private static final int TYPE_CLASS = 6;
  private static final int ARGUMENT_TYPE = 2;

  /** The type of a property, or of a function's result, as it is written in {@code owner}. */
  private record KotlinType(KotlinClass owner, ProtobufMessage type) {
    boolean isNullable() {
      return type.number(TYPE_NULLABLE, 0) != 0;
    }

    JavaType markArguments(JavaType java) {
      List<ProtobufMessage> written = type.messages(TYPE_ARGUMENT);
      if (written.size() != java.arguments().size() || valueClass(java.raw()) != null) {
        return java;
      }
      List<JavaType> arguments = new ArrayList<>(java.arguments());
      for (int i = 0; i < arguments.size(); i++) {
        // A star has no type.
        for (ProtobufMessage argument : written.get(i).messages(ARGUMENT_TYPE)) {
          KotlinType part = new KotlinType(owner, argument);
          JavaType marked = part.markArguments(arguments.get(i));
          arguments.set(
              i,
              new JavaType(
                  marked.raw(), marked.arguments(), marked.nullable() || part.isNullable()));
        }
      }
      return new JavaType(java.raw(), List.copyOf(arguments), java.nullable());
    }

    @Nullable Class<?> valueClass(Class<?> compiled) {
      int name = type.number(TYPE_CLASS, -1);
      return name < 0
          ? null
          : owner
              .classNamed(name)
              .filter(named -> named != compiled && isValueClass(named))
              .orElse(null);
    }
  }

  /**
   * Before Kotlin 2.2, the bodies of an interface's functions are static methods of a nested class.
   */
  private static final ClassValue<Map<Method, Method>> BODIES =
      new ClassValue<>() {
        @Override
        protected Map<Method, Method> computeValue(Class<?> type) {
          Map<Method, Method> bodies = new HashMap<>();
          for (Class<?> nested :
              KotlinClass.of(type).isPresent() ? type.getDeclaredClasses() : new Class<?>[0]) {
            for (Method method :
                nested.getSimpleName().equals("DefaultImpls")
                    ? type.getDeclaredMethods()
                    : new Method[0]) {
              Class<?>[] parameters =
                  Stream.concat(Stream.of(type), Stream.of(method.getParameterTypes()))
                      .toArray(Class<?>[]::new);
              Stream.of(nested.getDeclaredMethods())
                  .filter(
                      body ->
                          body.getName().equals(method.getName())
                              && Arrays.equals(body.getParameterTypes(), parameters))
                  .forEach(body -> bodies.put(method, body));
            }
          }
          return bodies;
        }
      };

  private KotlinTypes() {}

  /**
   * The static method that holds the body of an interface's function, and takes its receiver first.
   */
  public static @Nullable Method bodyOf(Method method) {
    return BODIES.get(method.getDeclaringClass()).get(method);
  }

  private static Optional<KotlinType> of(Member member) {
    return KotlinClass.of(member.getDeclaringClass())
        .flatMap(
            owner ->
                Stream.of(CLASS_FUNCTION, CLASS_PROPERTY)
                    .flatMap(
                        sort ->
                            owner.declaration().messages(sort).stream()
                                .filter(
                                    one -> declares(owner, one, sort == CLASS_PROPERTY, member)))
                    .flatMap(one -> one.messages(MEMBER_TYPE).stream())
                    // Of overloads with as many parameters, any might be meant.
                    .map(type -> List.of(new KotlinType(owner, type)))
                    .reduce((one, other) -> List.of())
                    .flatMap(only -> only.stream().findFirst()));
  }

  private static boolean declares(
      KotlinClass owner, ProtobufMessage declaration, boolean isProperty, Member member) {
    String name = owner.string(declaration.number(MEMBER_NAME, 0));
    if (!(member instanceof Method method)) {
      return isProperty && name.equals(member.getName());
    }
    return isProperty
        ? method.getParameterCount() == 0 && sourceName(method).equalsIgnoreCase("get" + name)
        : name.equals(sourceName(method))
            && declaration.messages(FUNCTION_PARAMETER).size() == method.getParameterCount();
  }

  /** Without the hash that follows the name of a function which takes or gives a value class. */
  public static String sourceName(Method method) {
    String name = method.getName();
    int dash = name.length() - "-1234567".length();
    return dash > 0 && name.charAt(dash) == '-' ? name.substring(0, dash) : name;
  }

  /** {@code type}, which is that of a field or a method's result, with its nullable arguments. */
  public static JavaType withNullableArguments(Member member, JavaType type) {
    return of(member).map(written -> written.markArguments(type)).orElse(type);
  }

  /** Whether a field, or a method's result, is written with a question mark. */
  static boolean isNullable(Member member) {
    return of(member).filter(KotlinType::isNullable).isPresent();
  }

  /** The value class that a field stands for, then the one that this wraps, and so on. */
  static List<Class<?>> valueClassesIn(Field field) {
    List<Class<?>> all = new ArrayList<>();
    for (Class<?> next = unboxedIn(field); next != null; next = unboxedIn(content(next))) {
      all.add(next);
    }
    return all;
  }

  /** The value class that a field or a method's result stands for; null if none. */
  public static @Nullable Class<?> unboxedIn(Member member) {
    Class<?> compiled =
        member instanceof Field field ? field.getType() : ((Method) member).getReturnType();
    return of(member).map(written -> written.valueClass(compiled)).orElse(null);
  }

  static boolean isValueClass(Class<?> type) {
    return KotlinClass.of(type).filter(KotlinClass::isValueClass).isPresent();
  }

  static Field content(Class<?> valueClass) {
    return Shape.of(valueClass).fields().get(0);
  }

  /** What {@code value} wraps if it is a {@code valueClass}, and otherwise itself. */
  public static @Nullable Object unbox(@Nullable Class<?> valueClass, @Nullable Object value) {
    return value != null && value.getClass() == valueClass
        ? Shape.read(content(value.getClass()), value)
        : value;
  }

  /** Runs the {@code init} blocks of a value class, which its constructor does not. */
  static void initialise(Class<?> valueClass, @Nullable Object content)
      throws ReflectiveOperationException {
    Field field = content(valueClass);
    Class<?> inner = unboxedIn(field);
    if (inner != null && content != null) {
      initialise(inner, content);
    }
    Method init = valueClass.getDeclaredMethod("constructor-impl", field.getType());
    init.trySetAccessible();
    init.invoke(null, content);
  }
}
