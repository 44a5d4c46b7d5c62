package dev.statecheck.checker.internal.value.solve;

import dev.statecheck.checker.internal.value.Place;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Picks the comparisons that are worth a closer look: those with an operand that is new, after some
 * input that is, or after other outcomes of the comparisons before it.
 */
public final class NewComparisons {
  private enum Part {
    LEFT,
    RIGHT,
    HELD
  }

  private record Key(int use, long context, Part part) {}

  private final int perRound;
  private final Map<Key, Map<Object, Set<Place>>> seen = new HashMap<>();
  private final Map<Key, Integer> taken = new HashMap<>();

  /** Each part of a comparison counts as new up to {@code perRound} times in a round. */
  public NewComparisons(int perRound) {
    this.perRound = perRound;
  }

  public void nextRound() {
    taken.clear();
  }

  /** {@code places} are those of the inputs so far. */
  public boolean take(MadeComparison comparison, Set<Place> places) {
    boolean left = take(comparison, Part.LEFT, comparison.left(), places);
    boolean right = take(comparison, Part.RIGHT, comparison.right(), places);
    return take(comparison, Part.HELD, List.of(comparison.held(), comparison.right()), places)
        || left
        || right;
  }

  private boolean take(MadeComparison comparison, Part part, Object value, Set<Place> places) {
    Key key = new Key(comparison.use().number, comparison.context(), part);
    boolean isNew =
        taken.getOrDefault(key, 0) < perRound
            && seen.computeIfAbsent(key, unused -> new HashMap<>())
                .computeIfAbsent(value, unused -> new HashSet<>())
                .addAll(places);
    if (isNew) {
      taken.merge(key, 1, Integer::sum);
    }
    return isNew;
  }
}
