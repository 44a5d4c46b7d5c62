package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.internal.rules.Checks;
import dev.statecheck.checker.internal.rules.ClosingSearch;
import dev.statecheck.checker.internal.rules.EdgeLog;
import dev.statecheck.checker.internal.rules.Fairness;
import dev.statecheck.checker.internal.rules.FoundAt;
import dev.statecheck.checker.internal.rules.GraphReporter;
import dev.statecheck.checker.internal.rules.Observations;
import dev.statecheck.checker.internal.rules.RuleRunner;
import dev.statecheck.checker.internal.search.Explorer;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.step.finding.TraceBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives every finding its trace and its cause. */
final class Findings implements GraphReporter {
  private final StateGraph graph;
  private final SpecModel spec;
  private final Explorer explorer;
  private final Checks checks;
  private final TraceBuilder traceBuilder;
  private final List<Gap> gaps = new ArrayList<>();
  private final Map<FindingKey, FindingData> found = new TreeMap<>();

  private final Map<FindingKey, FindingKey> statedCauses = new HashMap<>();

  /** The nodes on each finding's trace, in order. */
  private final Map<FindingKey, List<Integer>> paths = new HashMap<>();

  Findings(StateGraph graph, Explorer explorer) {
    this.graph = graph;
    this.spec = graph.spec();
    this.explorer = explorer;
    this.checks = explorer.checks;
    this.traceBuilder = new TraceBuilder(spec);
  }

  @Override
  public void withoutTrace(FindingData finding) {
    found.putIfAbsent(finding.key(), finding);
  }

  @Override
  public void atNode(int node, FindingData finding) {
    add(finding, graph.pathTo(node), -1);
  }

  @Override
  public void alongEdges(List<Integer> edges, int loop, Function<List<Step>, FindingData> finding) {
    EdgeLog log = explorer.search.log();
    Fairness fairness = Objects.requireNonNull(checks.fairness());
    List<Edge> path = new ArrayList<>();
    for (int logged : edges) {
      path.add(
          graph.edgeAfter(
              path,
              edge ->
                  edge.target() == log.target(logged)
                      && !edge.step().changesNothing()
                      && fairness.label(edge.step()) == log.edgeLabel(logged)));
    }
    add(
        finding.apply(path.stream().map(Edge::step).toList()),
        path,
        loop == 0 ? -1 : path.size() - 1 - loop);
  }

  @Override
  public void follows(FindingKey finding, FindingKey cause) {
    statedCauses.putIfAbsent(finding, cause);
  }

  @Override
  public void undecided(Gap gap) {
    gaps.add(gap);
  }

  List<Gap> gaps() {
    return gaps;
  }

  List<FindingData> list(Observations observations) {
    List<FindingData> findings = new ArrayList<>();
    for (FindingData finding : found.values()) {
      FindingKey cause = causeOf(finding);
      FindingData linked = cause == null ? finding : finding.causedBy(root(cause));
      linked = observations.hidesSteps(finding.key()) ? linked.hidingSteps() : linked;
      findings.add(allowedIn(spec, linked));
    }
    return findings;
  }

  /** The finding, marked as accepted if the spec allows it. */
  static FindingData allowedIn(SpecModel spec, FindingData finding) {
    String reason = spec.allowed.get(finding.key().withoutVariant());
    return reason == null ? finding : finding.acceptedBecause(reason);
  }

  /** Adds what a check on a state or a step found. */
  void add(FoundAt seen) {
    List<Edge> path = new ArrayList<>(graph.pathTo(seen.node()));
    if (seen.step() != null && seen.step().input() instanceof Input.Close) {
      Configuration last = Objects.requireNonNull(path.get(path.size() - 1).step().to());
      new ClosingSearch(explorer.semantics, checks)
          .stepsTo(seen.finding().key(), last)
          .forEach(step -> path.add(new Edge(seen.node(), step, -1)));
      add(seen.finding(), path, -1);
      return;
    }
    if (explorer.symmetry != null) {
      addAsOnRealPath(seen, path);
      return;
    }
    if (seen.step() != null) {
      path.add(new Edge(seen.node(), seen.step(), graph.nodeOf(seen.step().to())));
    }
    add(seen.finding(), path, -1);
  }

  /** The search saw it with the instances sorted, and the real path ends in some other order. */
  private void addAsOnRealPath(FoundAt seen, List<Edge> path) {
    FindingKey key = seen.finding().key();
    RuleRunner rules = new RuleRunner(checks, node -> 0);
    if (seen.step() == null) {
      rules.state(0, path.get(path.size() - 1).step().lastState(spec.wiring));
    } else {
      for (Edge edge : graph.edgesAfter(path)) {
        rules.step(0, edge.step());
        if (rules.observations().findings().containsKey(key)) {
          path.add(edge);
          break;
        }
      }
    }
    add(rules.observations().findings().getOrDefault(key, seen).finding(), path, -1);
  }

  private void add(FindingData finding, List<Edge> path, int loopStart) {
    paths.put(finding.key(), path.stream().map(Edge::target).toList());
    List<String> details = new ArrayList<>(finding.details());
    if (path.stream().anyMatch(edge -> edge.step().restarts())) {
      details.add(
          "A restart runs the state's effects and unfinished commands again. It loses transition effects, clean-ups, queued actions and the answers to stages.");
    }
    found.put(
        finding.key(),
        finding
            .withDetails(details)
            .withTrace(traceBuilder.tell(path.stream().map(Edge::step).toList(), loopStart)));
  }

  private FindingKey root(FindingKey key) {
    FindingData finding = found.get(key);
    FindingKey cause = finding == null ? null : causeOf(finding);
    return cause == null ? key : root(cause);
  }

  private @Nullable FindingKey causeOf(FindingData finding) {
    if (finding.cause() != null) {
      return found.containsKey(finding.cause()) ? finding.cause() : null;
    }
    for (FindingData other : found.values()) {
      if ((other.rule().compareTo(finding.rule()) < 0 && explains(other, finding))
          || repeatsOnClosing(other, finding)
          || repeatsOnResuming(other, finding)) {
        return other.key();
      }
    }
    return statedCauses.get(finding.key());
  }

  /** A clean-up that fails on leaving its state does so on closing too. */
  private static boolean repeatsOnClosing(FindingData cause, FindingData finding) {
    return finding.location().equals(cause.location())
        && finding.message().equals(cause.message() + Input.Close.WHEN);
  }

  /** An effect that fails on entering its state does so after a restart too. */
  private static boolean repeatsOnResuming(FindingData cause, FindingData finding) {
    String end = "/" + Input.Restart.NAME;
    return finding.subject().endsWith(end)
        && !cause.subject().endsWith(end)
        && finding.location().equals(cause.location())
        && finding.message().equals(cause.message());
  }

  private boolean explains(FindingData cause, FindingData finding) {
    boolean sameTrace = Objects.equals(paths.get(cause.key()), paths.get(finding.key()));
    return checks.rules().stream()
        .anyMatch(
            rule ->
                rule.id() == finding.rule() && rule.followsFrom(spec, finding, cause, sameTrace));
  }
}
