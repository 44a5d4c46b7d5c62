package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.spec.LeadsTo;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.step.finding.TraceBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Applies the rules that need the whole graph, and gives every finding its trace and its cause. */
public final class Findings {
  private final StateGraph graph;
  private final SpecModel spec;
  private final DeclaredItems declaredItems;
  private final Observations observations;
  private final @Nullable Permutations symmetry;
  private final Unused unused;
  private final TraceBuilder traceBuilder;
  private final Map<FindingData.Key, FindingData> found = new TreeMap<>();

  /** The nodes on each finding's trace, in order. */
  private final Map<FindingData.Key, List<Integer>> paths = new HashMap<>();

  /** {@code symmetry} is null unless the search used it. */
  public Findings(
      StateGraph graph,
      DeclaredItems declaredItems,
      Observations observations,
      @Nullable Permutations symmetry) {
    this.declaredItems = declaredItems;
    this.symmetry = symmetry;
    this.graph = graph;
    this.spec = graph.spec();
    this.observations = observations;
    this.unused = new Unused(spec, declaredItems, observations);
    this.traceBuilder = new TraceBuilder(spec);
  }

  /** What the search could not follow. */
  public List<Gap> gaps(boolean searchFinished) {
    List<Gap> gaps = new ArrayList<>(observations.gaps);
    if (searchFinished) {
      gaps.addAll(unused.hiddenByDefaultBound());
    }
    if (searchFinished && graph.size() == 0 && gaps.isEmpty() && !observations.lostSteps) {
      gaps.add(
          new Gap(
              "the very first step crosses a bound, so nothing was checked",
              "widen the bound",
              spec.location));
    }
    return gaps;
  }

  /** Each bound that cut something. */
  public List<String> bounds() {
    List<String> bounds = new ArrayList<>(observations.cuts);
    List<String> beyond = unused.beyondBounds();
    if (!beyond.isEmpty()) {
      bounds.add("seen only past a bound, and not checked: " + String.join(", ", beyond));
    }
    return bounds;
  }

  /** The findings that single states and steps proved. */
  public Findings addSightings() {
    observations.sightings.values().forEach(this::add);
    return this;
  }

  /** Findings that were made elsewhere, and have their traces. */
  public void addAll(List<FindingData> others) {
    others.forEach(finding -> found.putIfAbsent(finding.key(), finding));
  }

  /** {@code dead-end} and {@code leads-to}, which hold even if only part of the graph is known. */
  public Findings addProgress(EdgeLog log, Fairness fairness) {
    new DeadEnds(graph, log, symmetry == null ? (label, instances) -> instances : symmetry)
        .find()
        .forEach(this::add);
    for (int i = 0; i < spec.leadsTo.size() && log.rows() > 0; i++) {
      Liveness.Lasso lasso = new Liveness(log, fairness, i).find();
      if (lasso != null) {
        add(spec.leadsTo.get(i), lasso, log, fairness);
      }
    }
    return this;
  }

  /** What is unreachable or unused, unless some step could not be followed. */
  public Findings addAbsences() {
    if (!observations.lostSteps) {
      unused.findings().forEach(finding -> found.putIfAbsent(finding.key(), finding));
    }
    return this;
  }

  public List<FindingData> list() {
    List<FindingData> findings = new ArrayList<>();
    for (FindingData finding : found.values()) {
      FindingData.Key cause = causeOf(finding);
      FindingData linked = cause == null ? finding : finding.causedBy(root(cause));
      String reason = spec.allowed.get(finding.key());
      findings.add(reason == null ? linked : linked.acceptedBecause(reason));
    }
    return findings;
  }

  private void add(FindingLocation sighting) {
    List<Edge> path = new ArrayList<>(graph.pathTo(sighting.node()));
    if (symmetry != null && sighting.finding().rule() != RuleId.DEAD_END) {
      addAsOnRealPath(sighting, path);
      return;
    }
    if (sighting.step() != null) {
      path.add(new Edge(sighting.node(), sighting.step(), graph.nodeOf(sighting.step().to())));
    }
    add(sighting.finding(), path, -1);
  }

  /** The search saw it with the instances sorted, and the real path ends in some other order. */
  private void addAsOnRealPath(FindingLocation sighting, List<Edge> path) {
    FindingData.Key key = sighting.finding().key();
    RuleRunner judge = new RuleRunner(graph.semantics(), declaredItems, node -> 0);
    if (sighting.step() == null) {
      judge.state(0, path.get(path.size() - 1).step().lastState(spec.wiring));
    } else {
      for (Edge edge : graph.edgesAfter(path)) {
        judge.step(0, edge.step());
        if (judge.observations().sightings.containsKey(key)) {
          path.add(edge);
          break;
        }
      }
    }
    add(judge.observations().sightings.getOrDefault(key, sighting).finding(), path, -1);
  }

  private void add(LeadsTo property, Liveness.Lasso lasso, EdgeLog log, Fairness fairness) {
    List<Edge> path = new ArrayList<>();

    for (int logged : lasso.edges()) {
      int target = log.target(logged);
      path.add(
          graph.edgeAfter(
              path,
              edge ->
                  edge.target() == target
                      && !edge.step().isIgnoredInput()
                      && fairness.label(edge.step()) == log.edgeLabel(logged)));
    }
    FindingData finding =
        FindingData.of(
                RuleId.LEADS_TO,
                property.name(),
                "\"" + property.name() + "\" may never happen",
                lasso.loop() == 0
                    ? "add a timer or a reply that moves it on; if a user is sure to act, say so with .fair(…)"
                    : "bound the repetition, for example with a count of attempts in the state",
                property.p().location())
            .withDetails(
                List.of(
                    lasso.loop() == 0
                        ? "Here no call is unanswered and no timer runs, so the run may stop for good."
                        : "This loop can go on for ever without putting off any answer or timer."));
    add(finding, path, lasso.loop() == 0 ? -1 : path.size() - 1 - lasso.loop());
  }

  private void add(FindingData finding, List<Edge> path, int loopStart) {
    paths.put(finding.key(), path.stream().map(Edge::target).toList());
    found.put(
        finding.key(),
        finding.withTrace(traceBuilder.tell(path.stream().map(Edge::step).toList(), loopStart)));
  }

  private FindingData.Key root(FindingData.Key key) {
    FindingData finding = found.get(key);
    FindingData.Key cause = finding == null ? null : causeOf(finding);
    return cause == null ? key : root(cause);
  }

  private FindingData.@Nullable Key causeOf(FindingData finding) {
    if (finding.cause() != null) {
      return found.containsKey(finding.cause()) ? finding.cause() : null;
    }
    for (FindingData other : found.values()) {
      if (other.rule().compareTo(finding.rule()) < 0 && explains(other, finding)) {
        return other.key();
      }
    }
    return null;
  }

  private boolean explains(FindingData cause, FindingData finding) {
    return switch (finding.rule()) {
      case UNUSED_ACTION -> {
        String subject = finding.subject();
        int dot = spec.wiring.composed() ? subject.lastIndexOf('.') + 1 : 0;
        yield cause.rule() == RuleId.UNHANDLED_ACTION
            && cause.subject().startsWith(subject.substring(0, dot))
            && cause.subject().endsWith("/" + subject.substring(dot));
      }
      case DEAD_END, LEADS_TO ->
          Set.of(
                      RuleId.UNHANDLED_ACTION,
                      RuleId.UNHANDLED_COMMAND,
                      RuleId.EXCEPTION,
                      RuleId.DEAD_END)
                  .contains(cause.rule())
              && Objects.equals(paths.get(cause.key()), paths.get(finding.key()));
      default -> false;
    };
  }
}
