package dev.statecheck.model.internal;

import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A class of states, actions or commands, or one enum constant. */
public record Kind(Class<?> type, @Nullable Enum<?> constant) {
  public static Kind of(Class<?> type) {
    return new Kind(Objects.requireNonNull(type, "the class is null"), null);
  }

  public static Kind ofConstant(Object value) {
    if (value instanceof Enum<?> constant) {
      return new Kind(constant.getDeclaringClass(), constant);
    }
    Objects.requireNonNull(value, "the constant is null");
    if (KotlinClass.of(value.getClass()).filter(KotlinClass::isObject).isPresent()) {
      return of(value.getClass());
    }
    throw new IllegalArgumentException(
        "%s is not an enum constant. Pass %s instead.".formatted(value, ofValue(value).source()));
  }

  public static List<Kind> ofConstants(Enum<?> first, Enum<?>[] more) {
    return Stream.concat(Stream.of(first), Stream.of(more)).map(Kind::ofConstant).toList();
  }

  /** The narrowest kind that {@code value} is of. */
  public static Kind ofValue(Object value) {
    return value instanceof Enum<?> ? ofConstant(value) : of(ValueTypes.declared(value.getClass()));
  }

  /** Those of {@code candidates} that no other is strictly narrower than. */
  public static <T> List<T> mostSpecific(List<T> candidates, Function<? super T, Kind> kind) {
    return candidates.stream()
        .filter(a -> candidates.stream().noneMatch(b -> kind.apply(a).isWiderThan(kind.apply(b))))
        .toList();
  }

  public boolean matches(@Nullable Object value) {
    return constant == null ? type.isInstance(value) : constant.equals(value);
  }

  public boolean covers(Kind other) {
    return constant == null ? type.isAssignableFrom(other.type) : constant.equals(other.constant);
  }

  public boolean isWiderThan(Kind other) {
    return covers(other) && !equals(other);
  }

  /** The classes and enum constants that it stands for, in declaration order. */
  public List<Kind> leaves() {
    if (constant != null) {
      return List.of(this);
    }
    if (type.isEnum()) {
      return Stream.of(type.getEnumConstants()).map(Kind::ofConstant).toList();
    }
    if (ValueTypes.isSealed(type) && Modifier.isAbstract(type.getModifiers())) {
      return ValueTypes.variants(type).stream()
          .flatMap(member -> of(member).leaves().stream())
          .distinct()
          .toList();
    }
    return List.of(this);
  }

  public String name() {
    return constant == null ? type.getSimpleName() : constant.name();
  }

  /** How source code names it: {@code Loading.class} or {@code State.LOADING}. */
  public String source() {
    return constant == null
        ? ValueTypes.literal(type)
        : type.getSimpleName() + "." + constant.name();
  }

  @Override
  public String toString() {
    return name();
  }
}
