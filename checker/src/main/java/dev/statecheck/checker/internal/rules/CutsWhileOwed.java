package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.Liveness;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Cut;
import dev.statecheck.checker.internal.step.Step;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds the bounds on which it depends whether one {@code leadsTo} or {@code settles} holds, when
 * no run within them breaks it.
 */
final class CutsWhileOwed {
  /**
   * What the steps from one node do about its obligations.
   *
   * @param uncut those that some step meets within the bounds
   * @param missing for those that a cut step meets without reaching the goal, the bound that cuts
   *     it
   */
  private record Demanded(Set<Object> uncut, Map<Object, String> missing) {}

  private final Semantics semantics;
  private final Semantics unbounded;

  private final RunsPastBounds past;
  private final ExploredGraph graph;
  private final Set<String> bounds = new TreeSet<>();
  private final Map<Integer, Demanded> studied = new HashMap<>();

  /**
   * For a node, the strong obligations that only cut steps meet, of which one misses the goal. A
   * loop that they alone rule out must leave the bounds.
   */
  private final Map<Integer, Set<Object>> strongOnlyCut = new HashMap<>();

  private final Set<String> boundsOnStrong = new HashSet<>();

  CutsWhileOwed(Semantics semantics, Fairness fairness, Liveness goal, ExploredGraph graph) {
    this.semantics = semantics;
    this.unbounded = semantics.withoutBounds();

    this.past = new RunsPastBounds(unbounded, fairness, goal);
    this.graph = graph;
  }

  Set<String> find(FairRunSearch search) {
    search.regionsWithCuts().forEach(region -> study(region, search.graph));
    if (!strongOnlyCut.isEmpty()
        && new FairRunSearch(search.graph.without(strongOnlyCut)).find() != null) {
      bounds.addAll(boundsOnStrong);
    }
    return bounds;
  }

  private boolean hasCut(int node) {
    return graph.edges().hasCut(node + 1);
  }

  /** A run may stay at one node, or go round the component, if only cut steps could move it on. */
  private void study(FairRunSearch.Region region, OwingGraph owing) {
    Demanded all = new Demanded(new HashSet<>(), new HashMap<>());
    boolean everywhere = true;
    for (int node : region.nodes()) {
      everywhere &= hasCut(node);
      if (hasCut(node)) {
        Demanded here =
            studied.computeIfAbsent(node, unused -> demandedAt(graph.configurations().apply(node)));
        noteIfOnlyCut(owing.obligationsAt(node), here);
        here.missing.forEach(
            (obligation, bound) -> {
              if (Fairness.isStrong(obligation) && !here.uncut.contains(obligation)) {
                strongOnlyCut.computeIfAbsent(node, unused -> new HashSet<>()).add(obligation);
                boundsOnStrong.add(bound);
              }
            });
        all.uncut.addAll(here.uncut);
        here.missing.forEach(all.missing::putIfAbsent);
      }
    }
    if (everywhere) {
      noteIfOnlyCut(region.putOff(), all);
    }
  }

  private void noteIfOnlyCut(Set<Object> obligations, Demanded steps) {
    if (Collections.disjoint(obligations, steps.uncut)) {
      obligations.stream().map(steps.missing::get).filter(Objects::nonNull).forEach(bounds::add);
    }
  }

  private Demanded demandedAt(Configuration at) {
    Demanded demanded = new Demanded(new HashSet<>(), new HashMap<>());
    for (Step step : semantics.effectiveSteps(at)) {
      Set<Object> obligations = past.demanding(step);
      Cut cut = step.cut();
      if (cut == null) {
        demanded.uncut.addAll(obligations);
      } else if (!obligations.isEmpty()) {
        for (Step whole : unbounded.stepsLike(step)) {
          if (!past.reachesGoal(whole)) {
            obligations.forEach(
                obligation -> demanded.missing.putIfAbsent(obligation, cut.bound()));
            if (!bounds.contains(cut.bound()) && past.canMissGoalAfter(whole)) {
              bounds.add(cut.bound());
            }
          }
        }
      }
    }
    return demanded;
  }
}
