package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.internal.rules.Checks;
import dev.statecheck.checker.internal.rules.ClosingSearch;
import dev.statecheck.checker.internal.rules.Rule;
import dev.statecheck.checker.internal.rules.RuleRunner;
import dev.statecheck.checker.internal.semantics.Influence;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.semantics.parts.StuckInstances;
import dev.statecheck.checker.internal.semantics.parts.Ties;
import dev.statecheck.checker.internal.semantics.parts.WholeRun;
import dev.statecheck.checker.internal.spec.Condition;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.Parts;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.TraceBuilder;
import dev.statecheck.checker.internal.value.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes the whole's report from the two searches of its parts, as {@link Reduction} describes.
 * Where they do not settle something, it ties the instances that could.
 */
final class PartVerdict {
  private final PartSearch alone;
  private final PartSearch opened;
  private final Parts open;
  private final Ties ties;
  private final Semantics semantics;
  private final SpecModel spec;
  private final Checks checks;

  /** Each part grows by one run's senders at a time, since those may well be enough. */
  private final Set<Long> grown = new HashSet<>();

  PartVerdict(PartSearch alone, PartSearch opened, Parts open, Ties ties, List<Rule> rules) {
    this.alone = alone;
    this.opened = opened;
    this.open = open;
    this.ties = ties;
    this.semantics = alone.graph().semantics();
    this.spec = semantics.spec();
    this.checks = new Checks(semantics, rules);
  }

  /** Empty if the parts do not decide it. */
  Optional<SpecReport> report() {
    if (!searchesAgree()) {
      return Optional.empty();
    }
    SpecReport own = alone.report();
    List<FindingData> findings = new ArrayList<>();
    for (FindingData finding : own.findings()) {
      (finding.trace().start() == null ? Optional.of(finding) : inTheWhole(finding))
          .ifPresent(findings::add);
    }
    VerdictScope scope = own.scope();
    List<Long> parts = open.members();
    long largest = Collections.max(parts, Comparator.comparingInt(Long::bitCount));
    String note =
        "it is too large to search whole, so it was checked in %s, of which the largest is %s. The verdict is that of the whole; the counts are those of the parts"
            .formatted(Text.count(parts.size(), "part"), ties.names(largest));
    return findings.size() < own.findings().size()
        ? Optional.empty()
        : Optional.of(
            new SpecReport(
                own.name(),
                own.location(),
                own.states(),
                own.configurations(),
                own.transitions(),
                findings,
                both(own.gaps(), opened.report().gaps()),
                new VerdictScope(
                    scope.values(),
                    both(scope.assumptions(), opened.report().scope().assumptions()),
                    both(scope.bounds(), opened.report().scope().bounds()),
                    both(List.of(note), scope.notes()),
                    unreached())));
  }

  /** The whole reaches all that the parts do alone, and no more than they do when open. */
  private UnreachedCode unreached() {
    UnreachedCode most = alone.report().scope().unreached();
    UnreachedCode least = opened.report().scope().unreached();
    return most.branches().equals(least.branches())
        ? most
        : new UnreachedCode(
            least.branches(),
            least.known(),
            "the parts in which it was checked do not settle that",
            least.bounded());
  }

  private static <T> List<T> both(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }

  private boolean searchesAgree() {
    Set<FindingKey> own = keys(alone);
    Set<FindingKey> others = keys(opened);
    opened
        .transitions()
        .forEach(
            (transition, edge) -> {
              if (!alone.transitions().containsKey(transition)) {
                joinSenders(concat(opened.stepsTo(edge.source()), List.of(edge.step())));
              }
            });
    opened.report().findings().stream()
        .filter(finding -> !own.contains(finding.key()))
        .forEach(finding -> joinSenders(finding.trace().steps()));
    for (Condition wanted : spec.reachable) {
      if (own.contains(new FindingKey(RuleId.UNREACHABLE_STATE, wanted.name()))) {
        IntStream.range(0, opened.graph().size())
            .filter(node -> wanted.holds(opened.graph().configuration(node).state()))
            .findFirst()
            .ifPresent(node -> joinSenders(opened.stepsTo(node)));
      }
    }
    return grown.isEmpty() && own.equals(others);
  }

  private static Set<FindingKey> keys(PartSearch search) {
    return search.report().findings().stream().map(FindingData::key).collect(Collectors.toSet());
  }

  /** Adds to the part of this run a sender for each input that comes from outside. */
  private void joinSenders(List<Step> run) {
    long senders = 0;
    for (Step step : run) {
      Parts.FromOutside outside = step.input().fromOutside();
      senders |=
          outside == null || (outside.senders() & senders) != 0
              ? 0
              : Long.lowestOneBit(outside.senders());
    }
    if (senders != 0) {
      grow(partOf(run.get(0)), senders);
    }
  }

  private void grow(long part, long others) {
    if (grown.add(part)) {
      ties.meet(part | others, "what one can do depends on the others' messages");
    }
  }

  private long partOf(Step step) {
    return Parts.of(spec.wiring, step.statesBefore(spec.wiring));
  }

  /** The finding with a trace of the whole composition; empty if that may not have it. */
  private Optional<FindingData> inTheWhole(FindingData finding) {
    List<Step> steps = finding.trace().steps();
    long part = partOf(steps.get(0));
    WholeRun run = new WholeRun(semantics, part);
    int loopStart = -1;
    for (int i = 0; i < steps.size(); i++) {
      if (steps.get(i).input() instanceof Input.Close) {
        List<Step> closing =
            new ClosingSearch(semantics, checks)
                .stepsTo(finding.key(), Objects.requireNonNull(run.end()));
        return closing.isEmpty()
            ? Optional.empty()
            : Optional.of(traced(finding, concat(run.steps(), closing), -1));
      }
      loopStart =
          i > 0 && i - 1 == finding.trace().loopStart() ? run.steps().size() - 1 : loopStart;
      if (!run.follow(steps.get(i))) {
        return Optional.empty();
      }
    }
    FindingData whole = traced(finding, run.steps(), loopStart);
    if (finding.rule() == RuleId.DEAD_END) {
      return Optional.of(whole).filter(unused -> staysStuck(steps, part));
    } else if (finding.rule() == RuleId.LEADS_TO) {
      return withoutHelp(whole, part);
    }
    Step last = run.steps().get(run.steps().size() - 1);
    RuleRunner rules = new RuleRunner(checks, node -> 0);
    rules.step(0, last);
    if (last.to() != null) {
      rules.state(0, last.to().state());
    }
    return Optional.of(whole)
        .filter(unused -> rules.observations().findings().containsKey(finding.key()));
  }

  private static List<Step> concat(List<Step> first, List<Step> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private FindingData traced(FindingData finding, List<Step> steps, int loopStart) {
    return finding.withTrace(new TraceBuilder(spec).tell(steps, loopStart));
  }

  /** A run that misses a goal is fair in the whole if the others can keep out of it. */
  private Optional<FindingData> withoutHelp(FindingData finding, long part) {
    List<Step> steps = finding.trace().steps();
    int loopStart = finding.trace().loopStart();
    boolean othersRest =
        spec.fair.isEmpty()
            && steps.stream()
                .skip(loopStart < 0 ? steps.size() - 1 : loopStart)
                .map(step -> Objects.requireNonNull(step.to()))
                .allMatch(
                    at ->
                        at.channels().stream().allMatch(channel -> channel.messages().isEmpty())
                            && at.pending().stream()
                                .allMatch(task -> (part >>> task.run().instance() & 1) == 1));
    long forced = othersRest ? 0 : opened.steps().forcedToSendInto(part);
    if (forced != 0) {
      grow(part, Long.lowestOneBit(forced));
      return Optional.empty();
    }
    String others =
        "That is said of " + ties.names(part) + ". The other features can go on without helping.";
    return Optional.of(
        othersRest ? finding : finding.withDetails(both(finding.details(), List.of(others))));
  }

  /** Whether nothing from outside the part can move an instance that it leaves stuck. */
  private boolean staysStuck(List<Step> run, long part) {
    Configuration end = Objects.requireNonNull(run.get(run.size() - 1).to());
    StuckInstances search = new StuckInstances(semantics, open);
    long stuck = search.alone(end);
    long helpers = search.helpers(end, stuck);
    Influence influence = new Influence(spec);
    for (int instance : Parts.instancesIn(stuck).toArray()) {
      // What lies past a bound was not seen, and may send it something.
      helpers |=
          influence.onLeaving(instance, Objects.requireNonNull(end.stateOf(instance)))
              & opened.steps().inCutSteps()
              & ~part;
    }
    if (helpers != 0) {
      grow(part, Long.lowestOneBit(helpers));
    }
    return stuck != 0 && helpers == 0;
  }
}
