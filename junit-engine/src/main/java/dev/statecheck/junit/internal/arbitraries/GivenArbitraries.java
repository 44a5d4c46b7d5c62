package dev.statecheck.junit.internal.arbitraries;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Shape;
import java.lang.reflect.Field;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import net.jqwik.api.Arbitrary;
import org.jspecify.annotations.Nullable;

/** The arbitraries that a user gives, by type or by field. Immutable. */
public final class GivenArbitraries {
  public static final GivenArbitraries NONE = new GivenArbitraries(Map.of());

  private record Place(Class<?> type, @Nullable String field) {}

  private final Map<Place, Arbitrary<?>> given;

  private GivenArbitraries(Map<Place, Arbitrary<?>> given) {
    this.given = given;
  }

  public GivenArbitraries forType(Class<?> type, Arbitrary<?> arbitrary) {
    return with(new Place(JavaType.boxed(type), null), arbitrary);
  }

  public GivenArbitraries forField(Class<?> record, String field, Arbitrary<?> arbitrary) {
    List<String> names = Shape.of(record).fields().stream().map(Field::getName).toList();
    if (!names.contains(field)) {
      throw new SpecException(
          "fieldValues(%s.class, \"%s\") names no field. The fields are: %s."
              .formatted(record.getSimpleName(), field, String.join(", ", names)));
    }
    return with(new Place(record, field), arbitrary);
  }

  private GivenArbitraries with(Place place, Arbitrary<?> arbitrary) {
    Map<Place, Arbitrary<?>> more = new LinkedHashMap<>(given);
    more.put(place, Objects.requireNonNull(arbitrary, "the arbitrary is null"));
    return new GivenArbitraries(more);
  }

  @Nullable Arbitrary<?> ofType(Class<?> type) {
    return given.get(new Place(type, null));
  }

  @Nullable Arbitrary<?> ofField(Class<?> record, String field) {
    return given.get(new Place(record, field));
  }

  /** The one for a sealed supertype of {@code type}. */
  @Nullable Arbitrary<?> ofWider(Class<?> type) {
    for (Map.Entry<Place, Arbitrary<?>> entry : given.entrySet()) {
      Place place = entry.getKey();
      if (place.field == null && place.type.isSealed() && place.type.isAssignableFrom(type)) {
        return entry.getValue();
      }
    }
    return null;
  }
}
