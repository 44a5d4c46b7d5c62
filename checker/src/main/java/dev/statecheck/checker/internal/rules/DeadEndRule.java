package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.Terminals;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Kind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** From each reachable state that is not terminal, some inputs change the state. */
final class DeadEndRule implements Rule {
  /** One instance that is stuck at a node, and a bit for {@code all} that are. */
  private record Stuck(int node, Configuration at, int instance, long all) {}

  @Override
  public RuleId id() {
    return RuleId.DEAD_END;
  }

  @Override
  public void addChecks(Semantics semantics, Checks checks) {
    checks.graph((graph, out) -> find(semantics, graph, out));
  }

  @Override
  public boolean followsFrom(
      SpecModel spec, FindingData finding, FindingData earlier, boolean sameTrace) {
    return sameTrace && losesAnInput(earlier);
  }

  /** Whether a finding is of a kind after which a state may wait for good. */
  static boolean losesAnInput(FindingData finding) {
    return Set.of(RuleId.UNHANDLED_ACTION, RuleId.UNHANDLED_COMMAND, RuleId.EXCEPTION)
        .contains(finding.rule());
  }

  private void find(Semantics semantics, ExploredGraph graph, GraphReporter out) {
    Subjects names = new Subjects(semantics.spec().wiring);
    DeadEndSearch search = new DeadEndSearch(graph, Terminals.all(semantics.spec()));
    CutsAtDeadEnds cuts = new CutsAtDeadEnds(semantics, graph, search);
    search.addWaysOut(cuts.waysOut);
    Map<String, Stuck> withinBounds = firstOfEachState(names, graph, search);
    search.addWaysOut(cuts.possibleWaysOut);
    Map<String, Stuck> forGood =
        cuts.possibleWaysOut.isEmpty() ? withinBounds : firstOfEachState(names, graph, search);
    forGood
        .values()
        .forEach(
            stuck -> out.atNode(stuck.node, finding(names, stuck.instance, stuck.at, stuck.all)));
    withinBounds.forEach(
        (subject, stuck) -> {
          if (!forGood.containsKey(subject)) {
            Definition feature = names.feature(stuck.instance);
            out.undecided(
                new Gap(
                    "nothing leaves %s within %s, so it may be a dead end"
                        .formatted(subject, Subjects.bounds(cuts.boundsFor(feature))),
                    "give it a way out, mark it .terminal(…), or widen the bound until its way out shows",
                    feature.locationOf(
                        Kind.ofValue(Objects.requireNonNull(stuck.at.stateOf(stuck.instance))))));
          }
        });
  }

  private static Map<String, Stuck> firstOfEachState(
      Subjects names, ExploredGraph graph, DeadEndSearch search) {
    Map<String, Stuck> found = new LinkedHashMap<>();
    for (int row = 0; row < graph.edges().rows(); row++) {
      long stuck = search.stuckAt(row);
      if (stuck != 0) {
        int node = graph.edges().node(row);
        Configuration at = graph.configurations().apply(node);
        for (long left = stuck; left != 0; left &= left - 1) {
          int instance = Long.numberOfTrailingZeros(left);
          found.putIfAbsent(
              names.state(instance, at.stateOf(instance)), new Stuck(node, at, instance, stuck));
        }
      }
    }
    return found;
  }

  private FindingData finding(Subjects names, int instance, Configuration at, long stuck) {
    Definition feature = names.feature(instance);
    Object state = Objects.requireNonNull(at.stateOf(instance));
    Kind kind = Kind.ofValue(state);
    String subject = names.state(instance, state);
    String terminal =
        (names.wiring().composed() ? "peer, " : "")
            + (feature.states().size() == 1 ? "state -> …" : kind.source());
    FindingData finding =
        FindingData.of(
            id(),
            subject,
            "Nothing can leave "
                + (feature.states().size() == 1 && !names.wiring().composed()
                    ? Text.of(state)
                    : subject),
            "give it a way out or, if it is meant to be final, add .terminal("
                + terminal
                + ") to the spec",
            feature.locationOf(kind));
    int[] partners =
        IntStream.range(0, at.locals().size())
            .filter(other -> other != instance && (stuck >>> other & 1) == 1)
            .filter(other -> waitsFor(names, instance, other) && waitsFor(names, other, instance))
            .toArray();
    if (partners.length == 0) {
      return finding;
    }
    String partner = names.state(partners[0], at.stateOf(partners[0]));
    FindingData deadlock =
        FindingData.of(
            id(),
            subject,
            "Deadlock: " + subject + " and " + partner + " wait for each other",
            "let one of them answer while it waits, or time out; if these states are final, add .terminal(…) to the spec",
            finding.location());
    return partners[0] < instance && !partner.equals(subject)
        ? deadlock.causedBy(new FindingKey(id(), partner))
        : deadlock;
  }

  private static boolean waitsFor(Subjects names, int instance, int other) {
    List<Instance> instances = names.wiring().instances();
    return names.feature(instance).reads().stream().anyMatch(instances.get(other)::answersTo)
        || names.feature(other).sends().stream()
            .anyMatch(out -> instances.get(instance).answersTo(out.to()));
  }
}
