package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Trace;
import dev.statecheck.checker.internal.step.finding.TraceBuilder;
import dev.statecheck.cli.internal.diagram.picture.Diagram;
import dev.statecheck.cli.internal.diagram.picture.Line;
import dev.statecheck.cli.internal.diagram.picture.Tone;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Draws findings onto a diagram. */
final class FindingMarks {
  private static final int MAX_NUMBERS = 4;
  private static final int MAX_ADDED_LINES = 6;

  private final Chart chart;
  private final Wiring wiring;

  /** The steps of the marked trace that take each arrow or line. */
  private final Map<String, Set<Integer>> numbers = new HashMap<>();

  private final Map<String, Set<Line>> added = new HashMap<>();

  FindingMarks(Chart chart, Wiring wiring) {
    this.chart = chart;
    this.wiring = wiring;
  }

  Diagram apply(Diagram plain, List<FindingData> findings, @Nullable FindingData marked) {
    if (marked != null) {
      follow(marked.trace());
    }
    findings.stream().filter(finding -> finding.trace().start() != null).forEach(this::flag);
    return new Diagram(
        plain.caption(),
        plain.groups(),
        plain.nodes().stream().map(this::annotated).toList(),
        plain.arrows().stream().map(this::numbered).toList(),
        plain.legend());
  }

  private void follow(Trace trace) {
    List<Step> steps = trace.steps();
    for (int number = 0; number < steps.size(); number++) {
      Step step = steps.get(number);
      for (String id : chart.arrowsOf(step)) {
        numbers.computeIfAbsent(id, key -> new TreeSet<>()).add(number);
      }
      // A restart, or a step that no handler takes, has no arrow, so its node tells of it.
      if (number > 0
          && (!step.isTransition() || step.restarts())
          && !(chart instanceof OverviewChart)) {
        String text = TraceBuilder.input(step) + " → " + trace.lines().get(number - 1).result();
        add(step, actors(step), Line.of(Tone.DOUBT, "(" + number + ") " + text));
      }
    }
  }

  private void flag(FindingData finding) {
    List<Step> steps = finding.trace().steps();
    Step last = steps.get(steps.size() - 1);
    @Nullable Object[] states = wiring.statesIn(last.lastState(wiring));
    List<Integer> named =
        wiring.instances().stream()
            .filter(instance -> isSubject(instance, states[instance.index()], finding))
            .map(Instance::index)
            .toList();
    if (wiring.composed() && finding.rule() == RuleId.LEADS_TO) {
      // The feature that moved last is no more to blame than any other.
      return;
    }
    String subject = finding.subject();
    String text =
        finding.rule() == RuleId.DEAD_END
            ? finding.rule().id()
            : finding.rule().id()
                + ": "
                + subject.substring(named.isEmpty() ? 0 : subject.indexOf('/') + 1);
    add(last, named.isEmpty() ? actors(last) : named, Line.of(Captions.tone(finding), text));
  }

  private boolean isSubject(Instance instance, @Nullable Object state, FindingData finding) {
    if (state == null) {
      return false;
    }
    String name =
        wiring.prefix(instance.definition()) + instance.definition().states().nameOf(state);
    return finding.subject().equals(name) || finding.subject().startsWith(name + "/");
  }

  private static List<Integer> actors(Step step) {
    return Stream.concat(
            Stream.of(step.input().instance()),
            step.occurrences().stream().map(Occurrence::instance))
        .filter(instance -> instance >= 0)
        .distinct()
        .toList();
  }

  private void add(Step step, List<Integer> instances, Line line) {
    @Nullable Object[] states = wiring.statesIn(step.lastState(wiring));
    instances.stream()
        .map(instance -> chart.nodeOf(instance, states))
        .filter(Objects::nonNull)
        .forEach(node -> added.computeIfAbsent(node, key -> new LinkedHashSet<>()).add(line));
  }

  private Diagram.Node annotated(Diagram.Node node) {
    List<Line> more = new ArrayList<>(added.getOrDefault(node.id(), Set.of()));
    if (more.size() > MAX_ADDED_LINES) {
      more.subList(MAX_ADDED_LINES / 2, more.size() - MAX_ADDED_LINES / 2).clear();
      more.add(MAX_ADDED_LINES / 2, Line.of(Tone.DETAIL, "…"));
    }
    more.addAll(0, node.lines());
    return new Diagram.Node(node.id(), node.group(), node.look(), more);
  }

  private Diagram.Arrow numbered(Diagram.Arrow arrow) {
    if (!numbers.containsKey(arrow.id())) {
      return arrow;
    }
    List<Line> lines = new ArrayList<>(arrow.lines());
    lines.replaceAll(
        line ->
            numbers.containsKey(line.id())
                ? new Line(line.tone(), badge(line.id()) + " " + line.text(), line.id())
                : line);
    if (!lines.isEmpty() && lines.equals(arrow.lines())) {
      lines.add(0, Line.of(Tone.ACTION, badge(arrow.id())));
    }
    return new Diagram.Arrow(arrow.id(), arrow.from(), arrow.to(), arrow.stroke(), lines, true);
  }

  private String badge(String id) {
    Set<Integer> steps = numbers.getOrDefault(id, Set.of());
    return steps.stream()
        .limit(MAX_NUMBERS)
        .map(String::valueOf)
        .collect(Collectors.joining(", ", "(", steps.size() > MAX_NUMBERS ? ", …)" : ")"));
  }
}
