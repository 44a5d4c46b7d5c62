package dev.statecheck.checker.internal.value;

import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A class with its type arguments resolved. An array's one argument is its component type.
 *
 * @param nullable whether it is a type argument that Kotlin wrote with a question mark
 */
public record JavaType(Class<?> raw, List<JavaType> arguments, boolean nullable) {
  private static final JavaType OBJECT = new JavaType(Object.class, List.of());

  public JavaType(Class<?> raw, List<JavaType> arguments) {
    this(raw, arguments, false);
  }

  public static JavaType of(Class<?> type) {
    return new JavaType(type, type.isArray() ? List.of(of(type.getComponentType())) : List.of());
  }

  public static Class<?> boxed(Class<?> type) {
    return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
  }

  /** {@code Object} where the type is raw. */
  public JavaType argument(int index) {
    return index < arguments.size() ? arguments.get(index) : OBJECT;
  }

  /** What {@code type} means where it is written in this class or one of its supertypes. */
  public JavaType resolve(Type type) {
    return resolve(type, Map.of());
  }

  /** As {@link #resolve(Type)}, in a method whose type variables are {@code bound}. */
  public JavaType resolve(Type type, Map<Type, JavaType> bound) {
    if (type instanceof ParameterizedType generic) {
      return new JavaType(
          (Class<?>) generic.getRawType(),
          Stream.of(generic.getActualTypeArguments())
              .map(argument -> resolve(argument, bound))
              .toList());
    }
    if (type instanceof GenericArrayType array) {
      JavaType component = resolve(array.getGenericComponentType(), bound);
      return new JavaType(component.raw.arrayType(), List.of(component));
    }
    if (type instanceof WildcardType wildcard) {
      return resolve(wildcard.getUpperBounds()[0], bound);
    }
    if (type instanceof TypeVariable<?> variable) {
      if (bound.containsKey(variable)) {
        return bound.get(variable);
      } else if (variable.getGenericDeclaration() instanceof Class<?> owner) {
        JavaType view = as(owner);
        int index = List.of(owner.getTypeParameters()).indexOf(variable);
        if (view != null && index < view.arguments.size()) {
          return view.arguments.get(index);
        }
      }
      // A bound with arguments may mention the variable again.
      Type limit = variable.getBounds()[0];
      return limit instanceof ParameterizedType ? OBJECT : resolve(limit, bound);
    }
    return of((Class<?>) type);
  }

  /** This type seen as its supertype {@code ancestor}; null if it is not one. */
  public @Nullable JavaType as(Class<?> ancestor) {
    if (raw == ancestor) {
      return this;
    }
    for (Type parent : parents(raw)) {
      if (ancestor.isAssignableFrom(erasure(parent))) {
        return resolve(parent).as(ancestor);
      }
    }
    return null;
  }

  public Shape shape() {
    return Shape.of(raw);
  }

  /** The fields that {@link Shape#build} takes; empty for a type that is not built from fields. */
  public List<TypedField> fields() {
    return shape().components().stream()
        .map(field -> new TypedField(this, field, typeOf(field)))
        .toList();
  }

  JavaType typeOf(Field field) {
    Class<?> generated = shape().implementation();
    JavaType owner = generated == raw ? this : new JavaType(generated, arguments);
    return KotlinTypes.withNullableArguments(field, owner.resolve(field.getGenericType()));
  }

  /**
   * How many of {@code enclosing} it repeats. The inner one of {@code Box<Box<T>>} repeats none.
   */
  public long recursionsIn(List<JavaType> enclosing) {
    return enclosing.stream().filter(outer -> outer.raw == raw && outer.depth() <= depth()).count();
  }

  private int depth() {
    return 1 + arguments.stream().mapToInt(JavaType::depth).max().orElse(0);
  }

  /** The {@link Shape#variants} of a sealed type. */
  public List<JavaType> variants() {
    return shape().variants().stream().map(this::variant).toList();
  }

  /** A subtype of this sealed type, with the type arguments that it passes on. */
  public JavaType variant(Class<?> variant) {
    Map<Type, JavaType> passed = new HashMap<>();
    for (Type parent : parents(variant)) {
      if (parent instanceof ParameterizedType generic && generic.getRawType().equals(raw)) {
        match(generic, passed);
      }
    }
    List<JavaType> own = new ArrayList<>();
    for (Type parameter : variant.getTypeParameters()) {
      own.add(passed.getOrDefault(parameter, OBJECT));
    }
    return new JavaType(variant, own);
  }

  /** Notes what each type variable in {@code written} is, given that it stands for this type. */
  private void match(Type written, Map<Type, JavaType> variables) {
    if (written instanceof ParameterizedType generic && generic.getRawType().equals(raw)) {
      Type[] parts = generic.getActualTypeArguments();
      for (int i = 0; i < parts.length; i++) {
        argument(i).match(parts[i], variables);
      }
    } else if (written instanceof WildcardType wildcard) {
      match(wildcard.getUpperBounds()[0], variables);
    } else {
      variables.putIfAbsent(written, this);
    }
  }

  private static List<Type> parents(Class<?> type) {
    return Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .toList();
  }

  private static Class<?> erasure(Type type) {
    return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }

  @Override
  public String toString() {
    String name =
        arguments.isEmpty() || raw.isArray()
            ? raw.getSimpleName()
            : arguments.stream()
                .map(JavaType::toString)
                .collect(Collectors.joining(", ", raw.getSimpleName() + "<", ">"));
    return nullable ? name + "?" : name;
  }
}
