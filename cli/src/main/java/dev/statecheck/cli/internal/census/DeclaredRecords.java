package dev.statecheck.cli.internal.census;

import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The records of the explicit version: one for each mode, and one for each kind of action. */
final class DeclaredRecords {
  /** A kind of action that some state takes, with its distinct values and the steps that had it. */
  record Verb(DeclaredRecord declared, List<Object> values, List<Reached.Sample> samples) {}

  private record Sort(int instance, Kind kind) {}

  final SourceNames names = new SourceNames();
  final Types types = new Types(names);
  final ValueExpressions literals = new ValueExpressions(names, types);
  final String className;
  final List<Mode> modes;
  final List<DeclaredRecord> states = new ArrayList<>();
  final List<Verb> verbs = new ArrayList<>();

  private final Reached reached;
  private final Wiring wiring;
  private final int[] modeOfRow;

  DeclaredRecords(SpecModel spec, Reached reached, List<Mode> modes) {
    this.reached = reached;
    this.wiring = spec.wiring;
    this.modes = modes;
    this.className = names.type("explicit " + spec.name(), "Feature");
    this.modeOfRow = new int[reached.states.size()];
    Map<Sort, List<Reached.Sample>> sorts = new LinkedHashMap<>();
    for (Reached.Sample sample : reached.samples().orElse(List.of())) {
      Sort sort = new Sort(sample.instance(), Kind.ofValue(sample.action()));
      sorts.computeIfAbsent(sort, first -> new ArrayList<>()).add(sample);
    }
    sorts.values().removeIf(all -> all.stream().noneMatch(s -> s.ending() == Reached.Ending.TAKEN));

    List<String> stateNames = modes.stream().map(this::nameOf).toList();
    modes.stream()
        .flatMap(mode -> mode.varying().stream())
        .distinct()
        .forEach(column -> column.values.forEach(types::show));
    sorts
        .values()
        .forEach(
            all ->
                actionsIn(all).forEach(action -> Stream.of(partsOf(action)).forEach(types::show)));
    for (int i = 0; i < modes.size(); i++) {
      states.add(new DeclaredRecord(stateNames.get(i), variablesOf(modes.get(i))));
      for (int row : modes.get(i).rows().stream().toArray()) {
        modeOfRow[row] = i;
      }
    }
    boolean constants =
        sorts.values().stream().allMatch(all -> partsOf(all.get(0).action()).length == 0);
    SourceNames actionNames = constants ? new SourceNames() : names;
    sorts.forEach((sort, all) -> verbs.add(verb(actionNames.type(hintOf(sort), "Action"), all)));
  }

  DeclaredRecord recordOf(Object state) {
    return states.get(modeOfRow[reached.rowOf(state)]);
  }

  /** Whether no action has a field, so that an enum will do. */
  boolean hasConstantActions() {
    return verbs.stream().allMatch(verb -> verb.declared.variables().isEmpty());
  }

  private String nameOf(Mode mode) {
    String plain = modes.size() == 1 ? "Running" : mode.rows().get(0) ? "Initial" : "Idle";
    return names.type(mode.hint().isBlank() ? plain : mode.hint(), "State");
  }

  private List<Variable> variablesOf(Mode mode) {
    List<Column> columns = mode.varying();
    List<String> own =
        SourceNames.components(columns.stream().map(c -> String.join(" ", c.words)).toList());
    List<Variable> variables = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      Column column = columns.get(i);
      boolean nullable =
          mode.rows().stream().anyMatch(row -> column.read(reached.states.get(row)) == null);
      variables.add(new Variable(own.get(i), types.of(column.values, nullable), column::read));
    }
    return variables;
  }

  private String hintOf(Sort sort) {
    boolean addressed = wiring.composed() && sort.instance >= 0;
    return (addressed ? wiring.instances().get(sort.instance).label() + " " : "")
        + (Shape.isJdks(sort.kind.type()) && sort.kind.constant() == null
            ? "input"
            : sort.kind.name());
  }

  private Verb verb(String name, List<Reached.Sample> samples) {
    List<Object> values = actionsIn(samples);
    Object example = values.get(0);
    List<String> own =
        SourceNames.components(
            Types.isCopied(example) || example instanceof Enum
                ? Shape.of(example.getClass()).fieldNames()
                : List.of("value"));
    List<Variable> variables = new ArrayList<>();
    for (int i = 0; i < own.size(); i++) {
      int index = i;
      Function<Object, @Nullable Object> read = action -> partsOf(action)[index];
      variables.add(new Variable(own.get(i), types.of(values.stream().map(read).toList()), read));
    }
    return new Verb(new DeclaredRecord(name, variables), values, samples);
  }

  private static List<Object> actionsIn(List<Reached.Sample> samples) {
    return Column.distinct(samples.stream().map(Reached.Sample::action).toList());
  }

  /** A reducer's action may be a bare string or number, which gets a record round it. */
  private static @Nullable Object[] partsOf(Object action) {
    return Types.isCopied(action) || action instanceof Enum
        ? Shape.of(action.getClass()).parts(action)
        : new Object[] {action};
  }
}
