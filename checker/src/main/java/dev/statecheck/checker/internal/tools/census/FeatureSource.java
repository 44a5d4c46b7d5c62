package dev.statecheck.checker.internal.tools.census;

import dev.statecheck.checker.internal.tools.census.ObservedStep.ActionResult;
import dev.statecheck.checker.internal.value.JavaLiterals;
import dev.statecheck.checker.internal.value.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Writes the feature and the spec of the explicit version. */
final class FeatureSource {
  /** The spec lists each action's values, and a method can hold only so much code. */
  private static final int MAX_VALUES = 1_000;

  private static final int LINE_LENGTH = 88;

  /** The states and actions whose handlers are left to be written, such as {@code Open/Add}. */
  final List<String> unwritten = new ArrayList<>();

  private final String name;
  private final ReachedStates reached;
  private final DeclaredRecords records;
  private final HandlerSource handlers;
  private final List<String> terminal = new ArrayList<>();

  FeatureSource(String name, ReachedStates reached, DeclaredRecords records) {
    this.name = name;
    this.reached = reached;
    this.records = records;
    this.handlers = new HandlerSource(records);
  }

  /** Why there can be none; empty if there can. */
  Optional<String> obstacle() {
    if (reached.steps().isEmpty()) {
      return Optional.of("the graph has over " + Text.count(ReachedStates.MAX_STEPS, "step"));
    } else if (records.actions.isEmpty()) {
      return Optional.of("no action is ever taken");
    } else if (records.actions.stream().mapToInt(kind -> kind.values().size()).sum() > MAX_VALUES) {
      return Optional.of("the actions have over " + Text.count(MAX_VALUES, "value"));
    }
    try {
      starts();
      records.actions.forEach(this::values);
      return Optional.empty();
    } catch (ValueExpressions.Unwritable e) {
      return Optional.of(
          "an action or the initial state holds " + e.getMessage() + ", which has no literal");
    }
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>(actions());
    lines.add("");
    lines.add("static final Feature<State, Action, Void> FEATURE =");
    lines.add(
        "    Feature.builder(%s, State.class, Action.class)"
            .formatted(JavaLiterals.string(name + "-explicit")));
    lines.add("        .initial(" + starts().get(0) + ")");
    for (int i = 0; i < records.states.size(); i++) {
      block(records.states.get(i), records.groups.get(i))
          .forEach(line -> lines.add("        " + line));
    }
    lines.add("        .ignoreUnhandled(Action.class)");
    lines.add("        .build();");
    lines.add("");
    lines.add("@Statecheck");
    lines.add("Spec<State, Void> spec() {");
    lines.add("  return Spec.of(FEATURE)");
    settings().forEach(line -> lines.add("      " + line));
    append(lines, ";");
    lines.add("}");
    return lines;
  }

  private List<String> actions() {
    if (records.constantActions) {
      return List.of(
          records.actions.stream()
              .map(kind -> Phrases.constantName(kind.declared().name()))
              .collect(Collectors.joining(", ", "enum Action { ", " }")));
    }
    List<String> lines = new ArrayList<>(List.of("sealed interface Action {}"));
    records.actions.forEach(kind -> lines.add(kind.declared().head() + " implements Action {}"));
    return lines;
  }

  private List<String> block(DeclaredRecord state, StateGroup group) {
    List<String> lines = new ArrayList<>();
    boolean cut = false;
    for (DeclaredRecords.DeclaredAction kind : records.actions) {
      List<ObservedStep> steps = new ArrayList<>(kind.steps());
      steps.removeIf(observed -> !group.rows().get(reached.rowOf(observed.from())));
      cut |= steps.removeIf(observed -> observed.result() == ActionResult.PAST_A_BOUND);
      if (steps.stream().anyMatch(observed -> observed.result() != ActionResult.REFUSED)) {
        handler(state, kind.declared(), steps).forEach(line -> lines.add("    " + line));
      }
    }
    // A state whose only way out lay past a bound would otherwise be a dead end here.
    if (group.rows().intersects(reached.terminal) || (cut && !handlers.addsToNumber())) {
      terminal.add(state.name() + ".class");
    }
    if (!lines.isEmpty()) {
      lines.add(0, ".in(" + state.name() + ".class, in -> in");
      append(lines, ")");
    }
    return lines;
  }

  private List<String> handler(
      DeclaredRecord state, DeclaredRecord action, List<ObservedStep> steps) {
    String kind =
        records.constantActions
            ? "Action." + Phrases.constantName(action.name())
            : action.name() + ".class";
    String on = ".on(" + kind + ", ";
    List<String> body = handlers.derive(state, action, steps).orElse(null);
    if (body == null) {
      unwritten.add(state.name() + "/" + action.name());
      String exception = records.names.of(UnsupportedOperationException.class);
      body = List.of("throw new " + exception + "(\"does not follow from the graph: write it\");");
    } else if (body.size() == 1) {
      String result = body.get(0).substring("return ".length(), body.get(0).length() - 1);
      boolean fixed =
          result.startsWith("to(") && !result.contains("state.") && !result.contains("action.");
      return List.of(
          on + (fixed ? result.substring("to(".length()) : "(state, action) -> " + result + ")"));
    }
    List<String> lines = new ArrayList<>(List.of(on + "(state, action) -> {"));
    body.forEach(line -> lines.add("  " + line));
    lines.add("})");
    return lines;
  }

  private List<String> settings() {
    List<String> lines = new ArrayList<>();
    if (starts().size() > 1) {
      lines.addAll(wrapped(".startingIn", starts()));
    }
    records.actions.forEach(kind -> lines.addAll(values(kind)));
    for (int i = 0; handlers.addsToNumber() && i < records.states.size(); i++) {
      lines.addAll(bounds(records.states.get(i), records.groups.get(i)));
    }
    if (!terminal.isEmpty()) {
      lines.addAll(wrapped(".terminal", terminal));
    }
    return lines;
  }

  private List<String> starts() {
    return reached.starts.stream()
        .map(state -> records.recordOf(state).make(state, records.literals))
        .distinct()
        .toList();
  }

  private List<String> values(DeclaredRecords.DeclaredAction kind) {
    DeclaredRecord action = kind.declared();
    if (action.variables().isEmpty()) {
      return List.of();
    }
    List<String> arguments = new ArrayList<>(List.of(action.name() + ".class"));
    kind.values().forEach(value -> arguments.add(action.make(value, records.literals)));
    return wrapped(".values", arguments);
  }

  private static List<String> wrapped(String method, List<String> arguments) {
    String line = JavaLiterals.call(method, arguments);
    return line.length() <= LINE_LENGTH
        ? List.of(line)
        : (method + "(\n    " + String.join(",\n    ", arguments) + ")").lines().toList();
  }

  /** Keeps each number within what the census saw. */
  private List<String> bounds(DeclaredRecord state, StateGroup group) {
    List<String> lines = new ArrayList<>();
    for (DeclaredField variable : state.variables()) {
      if (variable.type().equals("int") || variable.type().equals("long")) {
        var range =
            group.rows().stream()
                .mapToLong(
                    row -> TargetExpressions.number(variable.read().apply(reached.states.get(row))))
                .summaryStatistics();
        String unit = variable.type().equals("long") ? "L" : "";
        lines.add(
            ".bound(" + JavaLiterals.string(state.name() + "." + variable.name()) + ", state ->");
        lines.add(
            "    !(state instanceof %s s) || (s.%s() >= %s && s.%2$s() <= %s))"
                .formatted(
                    state.name(), variable.name(), range.getMin() + unit, range.getMax() + unit));
      }
    }
    return lines;
  }

  private static void append(List<String> lines, String end) {
    lines.add(lines.remove(lines.size() - 1) + end);
  }
}
