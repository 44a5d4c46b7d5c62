package dev.statecheck.comparison;

import dev.statecheck.checker.Verdict;
import dev.statecheck.checker.internal.result.KnownRules;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.comparison.NaiveStep.Cut;
import dev.statecheck.comparison.Situation.Lane;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.statistics.Statistics;

/** Fails a property whose samples, taken together, leave out a rule, a verdict or a construct. */
final class Coverage {

  private Coverage() {}

  static void require(Sample sample) {
    traits(sample).forEach(Coverage::require);
  }

  static void require(String trait, boolean present) {
    Statistics.label(trait)
        .collect(present)
        .coverage(coverage -> coverage.check(true).count(count -> count > 0));
  }

  static Map<String, Boolean> traits(Sample sample) {
    Plan plan = sample.plan();
    NaiveSearch search = sample.expected();
    boolean whole = search.endless == null;
    boolean verified = sample.verdict() == Verdict.VERIFIED;
    Map<String, Boolean> traits = new TreeMap<>();
    for (boolean composed : List.of(false, true)) {
      String sort = composed ? "composition: " : "feature: ";
      boolean fits = whole && plan.composed() == composed;
      for (RuleId rule : KnownRules.checkedFor(SpecModel.of(new RealSpecs(plan).spec()))) {
        traits.put(sort + rule.id(), fits && has(search, rule.id()));
      }
      traits.put(sort + "verified", fits && verified);
      traits.put(
          sort + "leadsTo holds",
          fits && !plan.rules().leadsTo().isEmpty() && !has(search, "leads-to"));
      traits.put(sort + "over 100 configurations", fits && search.nodes.size() > 100);
    }
    Stream.of(Cut.values())
        .forEach(cut -> traits.put("cut: " + cut, whole && search.cuts.contains(cut)));
    traits.put("incomplete", search.incomplete);
    traits.put(
        "a dead end beside a bound",
        !search.findings.keySet().containsAll(search.stuckWithinBounds.keySet()));
    traits.put("endless step", !whole);
    traits.put(
        "a trace of over 5 steps",
        whole && search.findings.values().stream().anyMatch(length -> length > 5));
    traits.put("instances", whole && plan.partCount() > plan.features().size());
    traits.put(
        "a child that starts and stops",
        whole
            && search.states.stream()
                    .map(states -> states.stream().filter(Objects::nonNull).count())
                    .distinct()
                    .count()
                > 1);
    traits.put("a lost message", hasLane(search, lane -> lane.lost() > 0));
    traits.put("a duplicated message", hasLane(search, lane -> lane.duplicated() > 0));
    traits.put(
        "a late answer",
        search.nodes.stream()
            .flatMap(node -> node.situation.parts().stream())
            .flatMap(part -> part.distinctRuns().stream())
            .anyMatch(run -> !run.alive()));
    return traits;
  }

  private static boolean has(NaiveSearch search, String rule) {
    return search.findings.keySet().stream().anyMatch(key -> key.startsWith(rule));
  }

  private static boolean hasLane(NaiveSearch search, Predicate<Lane> wanted) {
    return search.nodes.stream()
        .flatMap(node -> node.situation.lanes().values().stream())
        .anyMatch(wanted);
  }
}
