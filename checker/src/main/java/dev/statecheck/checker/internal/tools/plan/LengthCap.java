package dev.statecheck.checker.internal.tools.plan;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Cuts a tour into walks of a limited length, which still take every arc that such a walk can
 * reach. The fewest steps under a cap is NP-hard, so this is greedy.
 */
final class LengthCap {
  private LengthCap() {}

  static List<List<Integer>> cut(Digraph graph, List<List<Integer>> tour, int maxSteps) {
    List<List<Integer>> walks = new ArrayList<>();
    BitSet taken = new BitSet();
    for (List<Integer> whole : tour) {
      List<Integer> walk = new ArrayList<>();
      int reached = 0;
      for (int i = 0; i < whole.size(); i++) {
        int arc = whole.get(i);
        int depth = graph.depth(graph.from[arc]);
        if (taken.get(arc) || depth >= maxSteps) {
          continue;
        }
        int detour = i - reached;
        if (walk.isEmpty() || detour > depth || walk.size() + detour > maxSteps) {
          walk = graph.walkTo(graph.from[arc]);
          walks.add(walk);
          walk.forEach(taken::set);
          reached = i;
        }
        walk.addAll(whole.subList(reached, i + 1));
        taken.set(arc);
        reached = i + 1;
      }
    }
    return walks;
  }
}
