package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.Terminals;
import dev.statecheck.checker.internal.step.InstanceStep;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.cli.internal.diagram.picture.Caption;
import dev.statecheck.cli.internal.diagram.picture.Diagram;
import dev.statecheck.cli.internal.diagram.picture.Stroke;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Instance;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One node for each kind of state. A composition has a group for each feature. */
public final class KindChart implements Chart {
  private final SpecModel spec;
  private final UnreachedStates unreached;
  private final List<Diagram.Group> groups = new ArrayList<>();
  private final List<Diagram.Node> nodes = new ArrayList<>();
  private final Arrows arrows = new Arrows();
  private final List<FeatureArrows> featureArrows = new ArrayList<>();
  private final List<ObservedBehaviour> features = new ArrayList<>();
  private final int[] featureOfInstance;

  KindChart(SpecModel spec, DrawnGraph drawnGraph, UnreachedStates unreached) {
    this.spec = spec;
    this.unreached = unreached;
    List<Definition> definitions = Features.of(spec.wiring);
    definitions.forEach(feature -> features.add(new ObservedBehaviour(feature)));
    featureOfInstance =
        spec.wiring.instances().stream()
            .map(Instance::definition)
            .mapToInt(definitions::indexOf)
            .toArray();
    drawnGraph.states(this::seeAtRest);
    drawnGraph.steps((step, inGraph) -> see(step));
    if (spec.wiring.composed()) {
      // A state is drawn as final only if it is so whatever the other features' states are.
      features.forEach(seen -> seen.terminal.removeAll(seen.notTerminal));
    }
    // Values take much room, so they are gathered only once it is known which handlers need them.
    if (features.stream().anyMatch(ObservedBehaviour::hasChoices)) {
      drawnGraph.steps((step, inGraph) -> seeValues(step));
    }
    for (int index = 0; index < features.size(); index++) {
      addFeature(index);
    }
  }

  private void seeAtRest(@Nullable Object[] states) {
    long terminal = spec.terminal.isEmpty() ? 0 : Terminals.of(spec, states);
    for (int instance = 0; instance < states.length; instance++) {
      Object state = states[instance];
      if (state != null) {
        ObservedBehaviour seen = behaviourOf(instance);
        ((terminal & 1L << instance) != 0 ? seen.terminal : seen.notTerminal)
            .add(NestedKinds.of(seen.feature, state));
      }
    }
  }

  private void see(Step step) {
    for (InstanceStep share : InstanceStep.split(step.occurrences())) {
      if (share.instance() >= 0) {
        behaviourOf(share.instance()).see(share);
      }
    }
    DrawnTransition.of(step).forEach(drawn -> behaviourOf(drawn.handled().instance()).see(drawn));
  }

  private void seeValues(Step step) {
    Iterator<DrawnTransition> transitions = DrawnTransition.of(step).iterator();
    for (int index = 0; index < step.occurrences().size(); index++) {
      if (step.occurrences().get(index) instanceof Occurrence.Received received) {
        ObservedBehaviour seen = behaviourOf(received.instance());
        TransitionKind kind =
            received instanceof Occurrence.Handled
                ? TransitionKind.of(seen.feature, transitions.next())
                : seen.withoutArrow(received);
        if (kind != null && seen.mayNeedGuard(kind)) {
          seen.guards.see(kind, step, index, spec.wiring);
        }
      }
    }
  }

  private ObservedBehaviour behaviourOf(int instance) {
    return features.get(featureOfInstance[instance]);
  }

  private void addFeature(int index) {
    ObservedBehaviour seen = features.get(index);
    String prefix = prefix(index);
    String groupId = prefix.isEmpty() ? Diagram.TOP : prefix;
    if (!prefix.isEmpty()) {
      groups.add(
          new Diagram.Group(groupId, Diagram.TOP, Features.heading(spec.wiring, seen.feature)));
    }
    if (!seen.starts.isEmpty()) {
      nodes.add(new Diagram.Node(prefix + "start", groupId, Diagram.Look.START, List.of()));
    }
    seen.starts.forEach(
        start -> arrows.add(prefix + "start", prefix + start.id(), Stroke.SOLID, List.of()));
    FeatureBoxes boxes = new FeatureBoxes(seen, unreached, prefix, groupId);
    featureArrows.add(new FeatureArrows(seen, boxes, prefix, arrows));
    groups.addAll(boxes.groups);
    nodes.addAll(boxes.nodes);
  }

  @Override
  public Diagram draw(Caption caption) {

    return new Diagram(caption, groups, nodes, arrows.list(), Origin.LEGEND);
  }

  @Override
  public @Nullable String nodeOf(int instance, @Nullable Object[] states) {
    Object state = states[instance];
    return state == null
        ? null
        : prefix(featureOfInstance[instance])
            + NestedKinds.of(behaviourOf(instance).feature, state).id();
  }

  @Override
  public List<String> arrowsOf(Step step) {
    List<String> ids = new ArrayList<>();
    for (Occurrence.Started started : step.all(Occurrence.Started.class)) {
      String prefix = prefix(featureOfInstance[started.instance()]);
      NestedKinds place = NestedKinds.of(behaviourOf(started.instance()).feature, started.state());
      if (!started.resumes()) {
        ids.add(Diagram.Arrow.id(prefix + "start", prefix + place.id()));
      }
    }
    for (DrawnTransition drawn : DrawnTransition.of(step)) {
      ids.addAll(featureArrows.get(featureOfInstance[drawn.handled().instance()]).idsOf(drawn));
    }

    return ids;
  }

  /** Each feature's states against its actions. */
  public List<Matrix> matrices() {
    return features.stream().map(seen -> Matrix.of(seen, unreached)).toList();
  }

  /**
   * The node of each kind that was reached, by the names that a recorded history has for it: the
   * feature's, the state's and the nested states'.
   */
  public Map<List<String>, String> nodesByName() {
    Map<List<String>, String> found = new LinkedHashMap<>();
    for (int index = 0; index < features.size(); index++) {
      Definition feature = features.get(index).feature;
      for (NestedKinds place : features.get(index).places) {
        List<String> names = new ArrayList<>(place.variantNames(feature));
        names.addAll(0, List.of(feature.name(), feature.states().name(place.leaf())));
        found.put(names, prefix(index) + place.id());
      }
    }
    return found;
  }

  /** The id of a feature's group, which begins its nodes' ids. A lone feature has no group. */
  private String prefix(int feature) {
    return spec.wiring.composed() ? "f" + feature : "";
  }
}
