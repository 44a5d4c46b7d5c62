package dev.statecheck.checker.internal.value;

import java.lang.invoke.MethodType;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A class with its type arguments resolved. An array's one argument is its component type. */
public record JavaType(Class<?> raw, List<JavaType> arguments) {
  private static final JavaType OBJECT = new JavaType(Object.class, List.of());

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
    if (type instanceof ParameterizedType generic) {
      return new JavaType(
          (Class<?>) generic.getRawType(),
          Stream.of(generic.getActualTypeArguments()).map(this::resolve).toList());
    }
    if (type instanceof GenericArrayType array) {
      JavaType component = resolve(array.getGenericComponentType());
      return new JavaType(component.raw.arrayType(), List.of(component));
    }
    if (type instanceof WildcardType wildcard) {
      return resolve(wildcard.getUpperBounds()[0]);
    }
    if (type instanceof TypeVariable<?> variable) {
      if (variable.getGenericDeclaration() instanceof Class<?> owner) {
        JavaType view = as(owner);
        int index = List.of(owner.getTypeParameters()).indexOf(variable);
        if (view != null && index < view.arguments.size()) {
          return view.arguments.get(index);
        }
      }
      return variable.getBounds()[0] instanceof Class<?> bound ? of(bound) : OBJECT;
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

  /** The fields of a record, as its constructor takes them; empty for any other type. */
  public List<TypedField> fields() {
    return shape().components().stream()
        .map(field -> new TypedField(field, resolve(field.getGenericType())))
        .toList();
  }

  /** The {@link Shape#variants} of a sealed type. */
  public List<JavaType> variants() {
    return shape().variants().stream().map(this::variant).toList();
  }

  /** A subtype of this sealed type, with the type arguments that it passes on. */
  public JavaType variant(Class<?> variant) {
    List<Type> passed = List.of();
    for (Type parent : parents(variant)) {
      if (parent instanceof ParameterizedType generic && generic.getRawType().equals(raw)) {
        passed = List.of(generic.getActualTypeArguments());
      }
    }
    List<JavaType> own = new ArrayList<>();
    for (Type parameter : variant.getTypeParameters()) {
      own.add(passed.contains(parameter) ? argument(passed.indexOf(parameter)) : OBJECT);
    }
    return new JavaType(variant, own);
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
    return arguments.isEmpty() || raw.isArray()
        ? raw.getSimpleName()
        : arguments.stream()
            .map(JavaType::toString)
            .collect(Collectors.joining(", ", raw.getSimpleName() + "<", ">"));
  }
}
