package dev.statecheck.checker.internal.tools.conformance;

import dev.statecheck.checker.internal.result.Edge;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * Where the feature may be, for all that the implementation shows.
 *
 * @param looks what the implementation should show there
 * @param ways each node, with the edges that lead to it from a node of the position before
 */
record PossibleNodes(@Nullable Object looks, SortedMap<Integer, List<Edge>> ways) {
  List<Integer> nodes() {
    return List.copyOf(ways.keySet());
  }
}
