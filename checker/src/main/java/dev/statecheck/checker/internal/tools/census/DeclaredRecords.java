package dev.statecheck.checker.internal.tools.census;

import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.tools.census.ObservedStep.ActionResult;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The records of the explicit version: one for each group, and one for each kind of action. */
final class DeclaredRecords {
  /** A kind of action that some state takes, with its distinct values and the steps that had it. */
  record DeclaredAction(DeclaredRecord declared, List<Object> values, List<ObservedStep> steps) {}

  private record ActionKind(int instance, Kind kind) {}

  final SourceNames names = new SourceNames();
  final CopiedTypes types = new CopiedTypes(names);
  final ValueExpressions literals = new ValueExpressions(names, types);
  final String className;
  final List<StateGroup> groups;
  final List<DeclaredRecord> states = new ArrayList<>();
  final List<DeclaredAction> actions = new ArrayList<>();

  /** Whether no action has a field, so that an enum will do. */
  final boolean constantActions;

  private final ReachedStates reached;
  private final Wiring wiring;
  private final int[] groupOfRow;

  DeclaredRecords(SpecModel spec, ReachedStates reached, List<StateGroup> groups) {
    this.reached = reached;
    this.wiring = spec.wiring;
    this.groups = groups;
    this.className = names.type("explicit " + spec.name(), "Feature");
    this.groupOfRow = new int[reached.states.size()];
    Map<ActionKind, List<ObservedStep>> byKind = new LinkedHashMap<>();
    for (ObservedStep observed : reached.steps().orElse(List.of())) {
      ActionKind key = new ActionKind(observed.instance(), Kind.ofValue(observed.action()));
      byKind.computeIfAbsent(key, first -> new ArrayList<>()).add(observed);
    }
    byKind.values().removeIf(all -> all.stream().noneMatch(s -> s.result() == ActionResult.TAKEN));

    List<String> stateNames = groups.stream().map(this::nameOf).toList();
    groups.stream()
        .flatMap(group -> group.varying().stream())
        .distinct()
        .forEach(part -> part.values.forEach(types::register));
    for (List<ObservedStep> steps : byKind.values()) {
      actionsIn(steps).forEach(action -> Stream.of(partsOf(action)).forEach(types::register));
    }
    for (int i = 0; i < groups.size(); i++) {
      states.add(new DeclaredRecord(stateNames.get(i), variablesOf(groups.get(i))));
      for (int row : groups.get(i).rows().stream().toArray()) {
        groupOfRow[row] = i;
      }
    }
    this.constantActions =
        byKind.values().stream().allMatch(all -> partsOf(all.get(0).action()).length == 0);
    SourceNames actionNames = constantActions ? new SourceNames() : names;
    byKind.forEach(
        (key, all) -> actions.add(declare(actionNames.type(hintOf(key), "Action"), all)));
  }

  DeclaredRecord recordOf(Object state) {
    return states.get(groupOfRow[reached.rowOf(state)]);
  }

  private String nameOf(StateGroup group) {
    String plain = groups.size() == 1 ? "Running" : group.rows().get(0) ? "Initial" : "Idle";
    return names.type(group.hint().isBlank() ? plain : group.hint(), "State");
  }

  private List<DeclaredField> variablesOf(StateGroup group) {
    List<StatePart> parts = group.varying();
    List<String> own =
        SourceNames.components(parts.stream().map(c -> String.join(" ", c.words)).toList());
    List<DeclaredField> variables = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      StatePart part = parts.get(i);
      boolean nullable =
          group.rows().stream().anyMatch(row -> part.read(reached.states.get(row)) == null);
      variables.add(new DeclaredField(own.get(i), types.of(part.values, nullable), part::read));
    }
    return variables;
  }

  private String hintOf(ActionKind key) {
    return (key.instance >= 0 ? wiring.instances().get(key.instance).label() + " " : "")
        + (Shape.isJdks(key.kind.type()) && key.kind.constant() == null
            ? "input"
            : key.kind.name());
  }

  private DeclaredAction declare(String name, List<ObservedStep> steps) {
    List<Object> values = actionsIn(steps);
    Object example = values.get(0);
    List<String> hints =
        isWrapped(example) ? List.of("value") : Shape.of(example.getClass()).fieldNames();
    List<DeclaredField> variables = types.fields(hints, values, DeclaredRecords::partsOf);
    return new DeclaredAction(new DeclaredRecord(name, variables), values, steps);
  }

  private static List<Object> actionsIn(List<ObservedStep> steps) {
    return StatePart.distinct(steps.stream().map(ObservedStep::action).toList());
  }

  /** A reducer's action may be a bare string or number, which gets a record round it. */
  private static boolean isWrapped(Object action) {
    return !CopiedTypes.isCopied(action) && !(action instanceof Enum);
  }

  private static @Nullable Object[] partsOf(Object action) {
    return isWrapped(action) ? new Object[] {action} : StateParts.partsOf(action);
  }
}
