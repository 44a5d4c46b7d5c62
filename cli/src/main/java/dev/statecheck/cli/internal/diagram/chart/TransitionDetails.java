package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.value.Shape;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What the steps of one or more {@link TransitionKind}s have in common. */
final class TransitionDetails {
  /** Where the action came from, with the delays of the timers that brought it. */
  final Map<Origin, Set<Duration>> origins = new EnumMap<>(Origin.class);

  /** By the effect without its value. */
  private final Map<SeenEffect, SeenEffect> effects = new LinkedHashMap<>();

  /** Such as {@code attempts += 1}. Null before the first step. */
  private @Nullable List<String> counts;

  void see(DrawnTransition drawn) {
    Set<Duration> delays = origins.computeIfAbsent(drawn.origin(), origin -> new TreeSet<>());
    if (drawn.delay() != null) {
      delays.add(drawn.delay());
    }
    SeenEffect.of(drawn).forEach(this::add);
    if (counts == null || !counts.isEmpty()) {
      keep(countsOf(drawn.handled().from(), drawn.handled().to()));
    }
  }

  void addAll(TransitionDetails other) {
    other.origins.forEach(
        (origin, delays) -> origins.computeIfAbsent(origin, key -> new TreeSet<>()).addAll(delays));
    other.effects().forEach(this::add);
    keep(other.counts());
  }

  private void add(SeenEffect effect) {
    effects.merge(effect.withoutValue(), effect, (a, b) -> a.equals(b) ? a : a.withoutValue());
  }

  private void keep(List<String> seen) {
    counts = counts == null ? seen : counts.stream().filter(seen::contains).toList();
  }

  /** A guard on a counter says little unless the picture shows what counts. */
  private static List<String> countsOf(Object from, Object to) {
    List<String> found = new ArrayList<>();
    for (Field after : Shape.of(to.getClass()).fields()) {
      for (Field before : Shape.of(from.getClass()).fields()) {
        if (before.getName().equals(after.getName()) && isWhole(before) && isWhole(after)) {
          long change = read(after, to) - read(before, from);
          if (change == 1 || change == -1) {
            found.add(after.getName() + (change > 0 ? " += 1" : " -= 1"));
          }
        }
      }
    }
    return found;
  }

  private static boolean isWhole(Field field) {
    return field.getType() == int.class || field.getType() == long.class;
  }

  private static long read(Field field, Object state) {
    return ((Number) Objects.requireNonNull(Shape.read(field, state))).longValue();
  }

  List<SeenEffect> effects() {
    return List.copyOf(effects.values());
  }

  /** The fields that every step raises or lowers by one. */
  List<String> counts() {
    return counts == null ? List.of() : counts;
  }
}
