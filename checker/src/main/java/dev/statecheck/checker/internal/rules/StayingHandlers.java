package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.rules.HandlerLinks.Link;
import dev.statecheck.checker.internal.semantics.PurityCheck;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The handlers that run but do nothing: they refuse or stay with no command, or always throw. */
final class StayingHandlers {
  /** Past this, only the configurations at which a handler first ran are looked at. */
  private static final int MAX_CONFIGURATIONS = 2_000;

  /** For the subject of each handler that returned, whether it always stayed. */
  private final Map<String, Boolean> stays = new HashMap<>();

  private final Set<String> throwing = new HashSet<>();
  private final Set<String> accepting = new HashSet<>();
  private final boolean explicitRefusals;
  private final boolean sawAll;

  StayingHandlers(Semantics semantics, ExploredGraph graph) {
    Subjects names = new Subjects(semantics.spec().wiring);
    explicitRefusals = !semantics.spec().kind().refusesActions();
    sawAll = graph.size() <= MAX_CONFIGURATIONS;
    Set<Integer> nodes = new TreeSet<>(graph.observations().firstUses());
    IntStream.range(0, Math.min(graph.size(), MAX_CONFIGURATIONS)).forEach(nodes::add);
    for (int node : nodes) {
      List<Step> steps = new ArrayList<>();
      if (node >= 0) {
        steps.addAll(semantics.effectiveSteps(graph.configurations().apply(node)));
      }
      if (node == 0) {
        semantics.starts(PurityCheck.NONE, steps::add);
      }
      steps.forEach(step -> step.occurrences().forEach(occurrence -> note(occurrence, names)));
    }
  }

  private void note(Occurrence occurrence, Subjects names) {
    if (occurrence instanceof Occurrence.Handled handled) {
      stays.merge(
          names.stateAndAction(handled.instance(), handled.from(), handled.action()),
          handled.commands().isEmpty()
              && !handled.reenters()
              && Step.instancesThatMove(List.of(handled)) == 0,
          Boolean::logicalAnd);
      accepting.add(names.stateAndAction(handled.instance(), handled.from(), handled.action()));
    } else if (occurrence instanceof Occurrence.Ignored ignored
        && ignored.why() == Occurrence.Why.REFUSED
        && ignored.state() != null
        && explicitRefusals) {
      stays.putIfAbsent(
          names.stateAndAction(ignored.instance(), ignored.state(), ignored.action()), true);
    } else if (occurrence instanceof Occurrence.HandlerFailed failed) {
      throwing.add(names.stateAndAction(failed.instance(), failed.state(), failed.action()));
    }
  }

  /** One whose code names another state has a guard, and is meant to lead there. */
  boolean contains(Link link) {
    boolean alwaysStays =
        stays.getOrDefault(link.subject(), false) && !throwing.contains(link.subject());
    return (alwaysStays || alwaysThrows(link)) && Set.of(link.state()).containsAll(link.names());
  }

  /** False if the graph is too large to tell. */
  boolean neverRuns(Link link) {
    return sawAll && !stays.containsKey(link.subject()) && !throwing.contains(link.subject());
  }

  private boolean alwaysThrows(Link link) {
    return throwing.contains(link.subject()) && !stays.containsKey(link.subject());
  }

  /** Such as {@code the handler of Pay in Cart always stays}. */
  String describe(Link link) {
    String verb =
        alwaysThrows(link) ? "throw" : accepting.contains(link.subject()) ? "stay" : "refuse";
    return link.handler() + (sawAll ? " always " + verb + "s" : " seems always to " + verb);
  }
}
