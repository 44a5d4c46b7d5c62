package dev.statecheck.cli.internal.census;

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
  private final Reached reached;
  private final DeclaredRecords words;
  private final HandlerSource handlers;
  private final List<String> terminal = new ArrayList<>();

  FeatureSource(String name, Reached reached, DeclaredRecords words) {
    this.name = name;
    this.reached = reached;
    this.words = words;
    this.handlers = new HandlerSource(words);
  }

  /** Why there can be none; empty if there can. */
  Optional<String> obstacle() {
    if (reached.samples().isEmpty()) {
      return Optional.of("the graph has over " + Text.count(Reached.MAX_STEPS, "step"));
    } else if (words.verbs.isEmpty()) {
      return Optional.of("no action is ever taken");
    } else if (words.verbs.stream().mapToInt(verb -> verb.values().size()).sum() > MAX_VALUES) {
      return Optional.of("the actions have over " + Text.count(MAX_VALUES, "value"));
    }
    try {
      starts();
      words.verbs.forEach(this::values);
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
    for (int i = 0; i < words.states.size(); i++) {
      block(words.states.get(i), words.modes.get(i)).forEach(line -> lines.add("        " + line));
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
    if (words.hasConstantActions()) {
      return List.of(
          words.verbs.stream()
              .map(verb -> Words.constantName(verb.declared().name()))
              .collect(Collectors.joining(", ", "enum Action { ", " }")));
    }
    List<String> lines = new ArrayList<>(List.of("sealed interface Action {}"));
    words.verbs.forEach(verb -> lines.add(verb.declared().head() + " implements Action {}"));
    return lines;
  }

  private List<String> block(DeclaredRecord state, Mode mode) {
    List<String> lines = new ArrayList<>();
    boolean cut = false;
    for (DeclaredRecords.Verb verb : words.verbs) {
      List<Reached.Sample> samples = new ArrayList<>(verb.samples());
      samples.removeIf(sample -> !mode.rows().get(reached.rowOf(sample.from())));
      cut |= samples.removeIf(sample -> sample.ending() == Reached.Ending.PAST_A_BOUND);
      if (samples.stream().anyMatch(sample -> sample.ending() != Reached.Ending.REFUSED)) {
        handler(state, verb.declared(), samples).forEach(line -> lines.add("    " + line));
      }
    }
    // A state whose way out lay past a bound has none here, through no fault of its own.
    if (mode.rows().intersects(reached.terminal) || (cut && !handlers.counts())) {
      terminal.add(state.name() + ".class");
    }
    if (!lines.isEmpty()) {
      lines.add(0, ".in(" + state.name() + ".class, in -> in");
      append(lines, ")");
    }
    return lines;
  }

  private List<String> handler(
      DeclaredRecord state, DeclaredRecord action, List<Reached.Sample> samples) {
    String on =
        ".on("
            + (words.hasConstantActions()
                ? "Action." + Words.constantName(action.name())
                : action.name() + ".class")
            + ", ";
    List<String> body = handlers.derive(state, action, samples).orElse(null);
    if (body == null) {
      unwritten.add(state.name() + "/" + action.name());
      String exception = words.names.of(UnsupportedOperationException.class);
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
    words.verbs.forEach(verb -> lines.addAll(values(verb)));
    for (int i = 0; handlers.counts() && i < words.states.size(); i++) {
      lines.addAll(bounds(words.states.get(i), words.modes.get(i)));
    }
    if (!terminal.isEmpty()) {
      lines.addAll(wrapped(".terminal", terminal));
    }
    return lines;
  }

  private List<String> starts() {
    return reached.starts.stream()
        .map(state -> words.recordOf(state).make(state, words.literals))
        .distinct()
        .toList();
  }

  private List<String> values(DeclaredRecords.Verb verb) {
    DeclaredRecord action = verb.declared();
    if (action.variables().isEmpty()) {
      return List.of();
    }
    List<String> arguments = new ArrayList<>(List.of(action.name() + ".class"));
    verb.values().forEach(value -> arguments.add(action.make(value, words.literals)));
    return wrapped(".values", arguments);
  }

  private static List<String> wrapped(String method, List<String> arguments) {
    String line = JavaLiterals.call(method, arguments);
    return line.length() <= LINE_LENGTH
        ? List.of(line)
        : (method + "(\n    " + String.join(",\n    ", arguments) + ")").lines().toList();
  }

  /** Keeps each number within what the census saw. */
  private List<String> bounds(DeclaredRecord state, Mode mode) {
    List<String> lines = new ArrayList<>();
    for (Variable variable : state.variables()) {
      if (variable.type().equals("int") || variable.type().equals("long")) {
        var range =
            mode.rows().stream()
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
