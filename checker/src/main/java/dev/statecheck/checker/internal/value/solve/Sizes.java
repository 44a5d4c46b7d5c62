package dev.statecheck.checker.internal.value.solve;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.InnerValue;
import dev.statecheck.checker.internal.value.LearntValues;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a collection, map or array of any size, from the elements of those that are already tried.
 */
final class Sizes {
  private final Object like;
  private final String where;
  private final LearntValues learnt;

  /** 2 for a map, whose parts are each key and then its value. */
  private final int stride;

  private final List<List<@Nullable Object>> elements = new ArrayList<>();

  Sizes(TrialRuns.Source source, List<Object> others, LearntValues learnt) {
    this.like = source.inner().value();
    this.where = source.inner().where();
    this.learnt = learnt;
    this.stride = like instanceof Map ? 2 : 1;
    Set<Object> seen = new HashSet<>();
    for (Object collection : Stream.concat(Stream.of(like), others.stream()).toList()) {
      List<@Nullable Object> parts = InnerValue.partsOf(collection);
      for (int i = 0; i < parts.size(); i += stride) {
        if (seen.add(Identity.exactLoosely(parts.get(i)))) {
          elements.add(parts.subList(i, i + stride));
        }
      }
    }
  }

  Scale scale() {
    return Scale.ofSize(InnerValue.sizeOf(like), this::withSize);
  }

  private @Nullable Object withSize(int size) {
    List<@Nullable Object> parts = new ArrayList<>(InnerValue.partsOf(like));
    boolean mayRepeat = !(like instanceof Set || like instanceof Map);
    for (int i = parts.size() / stride; i < size; i++) {
      if (elements.isEmpty()) {
        return null;
      }
      List<@Nullable Object> element = new ArrayList<>(elements.get(i % elements.size()));
      if (!mayRepeat && i >= elements.size()) {
        Object fresh = numbered(element.get(0), i);
        if (fresh == null) {
          return null;
        }
        element.set(0, fresh);
      }
      parts.addAll(element);
    }
    Object made = InnerValue.rebuilt(like, new ArrayList<>(parts.subList(0, size * stride)));
    return made != null && fitsInState(made) ? made : null;
  }

  private static boolean fitsInState(Object value) {
    try {
      return Identity.of(List.of(value, value)) != null;
    } catch (Identity.TooLarge tooLarge) {
      return false;
    } catch (SpecException neverInAState) {
      return true;
    }
  }

  /**
   * Another element, for each {@code number}; null if the spec lists all that it could differ in.
   */
  private @Nullable Object numbered(@Nullable Object element, int number) {
    for (InnerValue inner : InnerValue.allOf(where, element)) {
      if (!inner.isWhole() && learnt.placeOf(inner, element) != null) {
        Object value = inner.value();
        Object other =
            value instanceof String
                ? "a" + number
                : value instanceof UUID
                    ? new UUID(0, number + 1L)
                    : Scale.through(value).stream()
                        .map(scale -> scale.valueAt(BigDecimal.valueOf(number)))
                        .flatMap(Stream::ofNullable)
                        .findFirst()
                        .orElse(null);
        if (other != null) {
          return inner.replacedIn(element, other);
        }
      }
    }
    return null;
  }
}
