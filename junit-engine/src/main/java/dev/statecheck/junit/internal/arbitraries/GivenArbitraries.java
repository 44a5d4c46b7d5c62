package dev.statecheck.junit.internal.arbitraries;

import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Shape;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import net.jqwik.api.Arbitrary;
import org.jspecify.annotations.Nullable;

/** The arbitraries that a user gives, by type or by field. Immutable. */
public final class GivenArbitraries {
  public static final GivenArbitraries NONE = new GivenArbitraries(Map.of());

  private record TypeOrField(Class<?> type, @Nullable String field) {}

  private final Map<TypeOrField, Arbitrary<?>> given;

  private GivenArbitraries(Map<TypeOrField, Arbitrary<?>> given) {
    this.given = given;
  }

  public GivenArbitraries forType(Class<?> type, Arbitrary<?> arbitrary) {
    return with(new TypeOrField(JavaType.boxed(type), null), arbitrary);
  }

  public GivenArbitraries forField(Class<?> record, String field, Arbitrary<?> arbitrary) {

    return with(new TypeOrField(record, Shape.of(record).field(field).getName()), arbitrary);
  }

  private GivenArbitraries with(TypeOrField key, Arbitrary<?> arbitrary) {
    Map<TypeOrField, Arbitrary<?>> more = new LinkedHashMap<>(given);
    more.put(key, Objects.requireNonNull(arbitrary, "the arbitrary is null"));
    return new GivenArbitraries(more);
  }

  @Nullable Arbitrary<?> ofType(Class<?> type) {
    return given.get(new TypeOrField(type, null));
  }

  @Nullable Arbitrary<?> ofField(Class<?> record, String field) {
    return given.get(new TypeOrField(record, field));
  }

  /** The one for a sealed supertype of {@code type}. */
  @Nullable Arbitrary<?> ofSupertype(Class<?> type) {
    for (Map.Entry<TypeOrField, Arbitrary<?>> entry : given.entrySet()) {
      TypeOrField key = entry.getKey();
      if (key.field == null && key.type.isAssignableFrom(type) && Shape.of(key.type).isSealed()) {
        return entry.getValue();
      }
    }
    return null;
  }
}
