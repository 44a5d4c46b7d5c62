package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.Terminals;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.RestartWording;
import dev.statecheck.checker.internal.step.finding.TraceBuilder;
import dev.statecheck.checker.internal.value.Durations;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.diagram.picture.Caption;
import dev.statecheck.cli.internal.diagram.picture.Diagram;
import dev.statecheck.cli.internal.diagram.picture.Diagram.Look;
import dev.statecheck.cli.internal.diagram.picture.Line;
import dev.statecheck.cli.internal.diagram.picture.Stroke;
import dev.statecheck.cli.internal.diagram.picture.Tone;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Wiring;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One node for each state value, or for each snapshot of a composition. */
final class ConcreteChart implements Chart {
  private static final String START = "start";

  private record Value(String id, Object state) {}

  /** One input that leads from one value to another. */
  private record ValueTransition(String from, String to, Origin origin, String input) {}

  private record Label(String id, Set<String> effects) {}

  private final SpecModel spec;
  private final Wiring wiring;
  private final UnreachedStates unreached;
  private final Map<Object, Value> values = new LinkedHashMap<>();
  private final Map<ValueTransition, Label> transitions = new LinkedHashMap<>();
  private final Set<String> starts = new LinkedHashSet<>();
  private final Set<String> cutShort = new HashSet<>();
  private final Arrows arrows = new Arrows();

  ConcreteChart(SpecModel spec, DrawnGraph drawnGraph, UnreachedStates unreached) {
    this.spec = spec;
    this.wiring = spec.wiring;
    this.unreached = unreached;
    drawnGraph.states(states -> id(wiring.stateFrom(states)));
    drawnGraph.steps(this::see);
    addArrows();
  }

  private void addArrows() {
    starts.forEach(start -> arrows.add(START, start, Stroke.SOLID, List.of()));
    Map<List<String>, Set<String>> targets = new HashMap<>();
    for (ValueTransition one : transitions.keySet()) {
      targets.computeIfAbsent(List.of(one.from, one.input), key -> new HashSet<>()).add(one.to);
    }
    // In a composition, all that a handler can read is in the node.
    String undecided =
        wiring.composed()
            ? ArrowGuards.UNDECIDED
            : ArrowGuards.undecided(wiring.instances().get(0).definition());
    transitions.forEach(
        (one, label) -> {
          boolean decided =
              targets.getOrDefault(List.of(one.from, one.input), Set.of()).size() == 1;
          Line input =
              new Line(
                  one.origin.tone(), one.input + (decided ? "" : " [" + undecided + "]"), label.id);
          List<Line> effects =
              label.effects.stream().map(effect -> Line.of(Tone.DETAIL, "/ " + effect)).toList();
          arrows.add(one.from, one.to, one.origin.stroke, List.of(input), label.effects, effects);
        });
  }

  private void see(Step step, boolean inGraph) {
    if (!inGraph) {
      if (step.from() != null) {
        cutShort.add(id(step.from().state()));
      }
      return;
    }
    if (step.from() == null) {
      starts.add(id(first(step)));
    }
    transitions(step)
        .forEach(
            (transition, occurrences) -> {
              Label label = transitions.get(transition);
              if (label == null) {
                label = new Label("h" + transitions.size(), new LinkedHashSet<>());
                transitions.put(transition, label);
              }
              label.effects.addAll(StepEffects.of(occurrences));
            });
  }

  private Object first(Step start) {
    return wiring.composed()
        ? start.lastState(wiring)
        : wiring.stateFrom(start.statesBefore(wiring));
  }

  /** A plain feature's states count also where a step only passes through them. */
  private Map<ValueTransition, List<Occurrence>> transitions(Step step) {
    Map<ValueTransition, List<Occurrence>> found = new LinkedHashMap<>();
    if (!wiring.composed()) {
      for (DrawnTransition drawn : DrawnTransition.of(step)) {
        Occurrence.Handled handled = drawn.handled();
        String input = timed(Text.of(handled.action()), drawn.delay());
        ValueTransition transition =
            new ValueTransition(id(handled.from()), id(handled.to()), drawn.origin(), input);
        found.put(transition, drawn.occurrences());
      }
    } else if (step.from() != null
        && (step.isTransition()
            || (step.restarts() && !id(step.from().state()).equals(id(step.lastState(wiring)))))) {

      String input =
          wiring.label(step.input().instance(), ": ")
              + timed(TraceBuilder.input(step), Origin.delayOf(step.input()));
      String from = id(step.from().state());
      ValueTransition transition =
          new ValueTransition(from, id(step.lastState(wiring)), Origin.of(step.input()), input);
      // A restart that changes nothing about where the step ends needs no label of its own.
      ValueTransition plain =
          new ValueTransition(
              from,
              transition.to,
              transition.origin,
              input.replace(RestartWording.afterInput(step), ""));
      found.put(transitions.containsKey(plain) ? plain : transition, step.occurrences());
    }
    return found;
  }

  private static String timed(String input, @Nullable Duration delay) {
    return delay == null ? input : input + " after " + Durations.text(delay);
  }

  private String id(Object state) {
    return values.computeIfAbsent(Identity.of(state), key -> new Value("v" + values.size(), state))
        .id;
  }

  @Override
  public Diagram draw(Caption caption) {
    List<Diagram.Node> nodes = new ArrayList<>();
    if (!starts.isEmpty()) {
      nodes.add(new Diagram.Node(START, Diagram.TOP, Look.START, List.of()));
    }
    values.values().forEach(value -> nodes.add(node(value)));
    nodes.addAll(missingKinds());

    return new Diagram(caption, List.of(), nodes, arrows.list(), Origin.LEGEND);
  }

  private Diagram.Node node(Value value) {
    @Nullable Object[] states = wiring.statesIn(value.state);
    List<Line> lines = new ArrayList<>();
    for (Instance instance : wiring.instances()) {
      Object state = states[instance.index()];
      if (state != null) {
        String label = wiring.label(instance.index(), ": ");
        lines.add(Line.of(label.isEmpty() ? Tone.TITLE : Tone.PLAIN, label + Text.of(state)));
      }
    }
    if (cutShort.contains(value.id)) {
      lines.add(Line.of(Tone.DOUBT, "leads on, unexplored"));
    }
    boolean terminal =
        !spec.terminal.isEmpty() && Terminals.of(spec, states) == Terminals.all(spec);
    return new Diagram.Node(value.id, Diagram.TOP, terminal ? Look.FINAL : Look.STATE, lines);
  }

  private List<Diagram.Node> missingKinds() {
    List<Diagram.Node> nodes = new ArrayList<>();
    Definition feature = wiring.instances().get(0).definition();
    for (int index = 0; !wiring.composed() && index < feature.states().size(); index++) {
      int leaf = index;
      if (values.values().stream()
          .noneMatch(value -> NestedKinds.leafOf(feature, value.state) == leaf)) {
        String name = feature.states().name(leaf);
        List<Line> title = List.of(Line.of(Tone.TITLE, name));
        nodes.add(unreached.node(feature, name, "s" + leaf, Diagram.TOP, title));
      }
    }
    return nodes;
  }

  @Override
  public @Nullable String nodeOf(int instance, @Nullable Object[] states) {
    Value value = values.get(Identity.of(wiring.stateFrom(states.clone())));
    return value == null ? null : value.id;
  }

  @Override
  public List<String> arrowsOf(Step step) {
    List<String> ids = new ArrayList<>();
    if (nodeOf(0, wiring.statesIn(step.lastState(wiring))) == null || step.cut() != null) {
      return ids;
    }
    if (step.from() == null) {
      ids.add(Diagram.Arrow.id(START, id(first(step))));
    }
    for (ValueTransition transition : transitions(step).keySet()) {
      Label label = transitions.get(transition);
      if (label != null) {
        ids.addAll(List.of(arrows.idOf(transition.from, transition.to, label.effects), label.id));
      }
    }
    return ids;
  }
}
