package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.ListedValues;
import dev.statecheck.checker.internal.value.Place;
import dev.statecheck.checker.internal.value.TypedField;
import dev.statecheck.model.internal.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The values to send into a subscription's own code, and how much they leave out. */
final class SourceEvents {
  private final ListedValues given;
  private final Domains domains;
  private final Kind eventKind;
  private boolean samplesOthers;

  SourceEvents(SpecModel spec, Domains domains, Kind eventKind) {
    this.given = spec.given;
    this.domains = domains;
    this.eventKind = eventKind;
  }

  /** Throws a {@link SpecException} if there are none. */
  List<List<@Nullable Object>> argumentsOf(List<JavaType> parameters) {
    List<List<@Nullable Object>> values = parameters.stream().map(this::valuesOf).toList();
    int count = 1;
    for (List<@Nullable Object> one : values) {
      count = (int) Math.min(Domains.MAX_COMBINATIONS, (long) count * one.size());
    }
    return IntStream.range(0, count)
        .<List<@Nullable Object>>mapToObj(n -> Arrays.asList(Domains.combination(values, n)))
        .toList();
  }

  private List<@Nullable Object> valuesOf(JavaType type) {
    samplesOthers |= !isComplete(type, eventKind.type(), new HashSet<>());
    try {
      return domains.of(type, Place.IN_SOURCE);
    } catch (SpecException noValues) {
      List<Kind> own =
          eventKind.leaves().stream()
              .filter(leaf -> type.raw().isAssignableFrom(leaf.type()))
              .toList();
      if (own.isEmpty()) {
        throw noValues;
      }
      // A source of anything, such as a bus, sends at least the feature's own events.
      List<@Nullable Object> values = new ArrayList<>();
      for (Kind leaf : own) {
        try {
          values.addAll(domains.of(leaf));
        } catch (SpecException onlyAReply) {
          // It is tried when a replies function gives it.
        }
      }
      return values;
    }
  }

  /** Whether a source has events, of other types than the feature's, that were not all tried. */
  boolean samplesOthers() {
    return samplesOthers;
  }

  boolean areAllTried(Kind leaf) {
    return given.ofType(eventKind.type()) != null
        || isComplete(JavaType.of(leaf.type()), Void.class, new HashSet<>());
  }

  /** Whether each value that would be tried of {@code leaf} is one of {@code events}. */
  boolean areAmong(Kind leaf, List<Object> events) {
    Set<Object> known = events.stream().map(Identity::loosely).collect(Collectors.toSet());
    try {
      return domains.of(leaf).stream().map(Identity::loosely).allMatch(known::contains);
    } catch (SpecException noValues) {
      return true;
    }
  }

  /** Whether the spec says which values of {@code leaf} arrive. */
  boolean isListed(Kind leaf) {
    return given.ofType(eventKind.type()) != null
        || given.ofType(leaf.type()) != null
        || JavaType.of(leaf.type()).fields().stream().anyMatch(this::isListed);
  }

  private boolean isListed(TypedField field) {
    return given.ofField(field.owner(), field.name()) != null;
  }

  /** Whether every value is tried, or the spec lists those that count; {@code apart} aside. */
  private boolean isComplete(JavaType type, Class<?> apart, Set<Class<?>> enclosing) {
    Class<?> raw = JavaType.boxed(type.raw());
    if (apart.isAssignableFrom(raw)
        || raw.isEnum()
        || raw == Boolean.class
        || given.ofType(raw) != null) {
      return true;
    }
    if (!enclosing.add(raw)) {
      return false;
    }
    boolean complete =
        type.shape().isBuiltFromFields()
            ? type.fields().stream()
                .allMatch(
                    field -> isListed(field) || isComplete(field.type(), Void.class, enclosing))
            : !type.variants().isEmpty()
                && type.variants().stream()
                    .allMatch(variant -> isComplete(variant, apart, enclosing));
    enclosing.remove(raw);
    return complete;
  }
}
