package dev.statecheck.checker.internal.tools.printed;

import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.semantics.PurityCheck;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.semantics.objects.LiveObject;
import dev.statecheck.checker.internal.semantics.objects.Timing;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.Trace;
import dev.statecheck.checker.internal.step.finding.TraceBuilder;
import dev.statecheck.checker.internal.value.JavaLiterals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A run of a mutable object, one step at a time. Tests name each step as a trace words it. */
public final class ObjectPath {
  private record Named(String step, List<String> notes) {}

  private final SpecModel spec;
  private final List<Named> named = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();
  private @Nullable Semantics semantics;

  public ObjectPath(SpecModel spec) {
    this.spec = spec;
  }

  /**
   * Takes {@code path} on one live object: for each step, what was expected and what happened if
   * they differ.
   */
  public static <R> R live(StateGraph graph, Function<Function<Step, List<String>>, R> use) {
    try (LiveObject object = new LiveObject(graph.semantics())) {
      return use.apply(object::take);
    }
  }

  /** The notes of a line that tell its step from the others with the same input. */
  static List<String> tellingNotes(Trace.Line line) {
    return line.notes().stream()
        .filter(
            note -> note.matches("(?s)(calls .*, which |is called back with |the call from ).*"))
        .toList();
  }

  /** The steps so far, the start first. */
  public List<Step> steps() {
    return Collections.unmodifiableList(steps);
  }

  /**
   * Takes the first step that has these words and notes; false if none is possible. The first is
   * "start".
   */
  public boolean take(String step, List<String> notes) {
    while (true) {
      try {
        if (semantics == null) {
          begin();
        }
        return takeNow(new Named(step, notes)) && named.add(new Named(step, notes));
      } catch (Timing.Learnt again) {
        semantics = null;
      }
    }
  }

  private void begin() {
    semantics = new Semantics(spec, Set.of()).withoutBounds();
    if (LiveObject.needsSearch(semantics)) {
      Verification.run(spec, Limits.standard(), Progress.NONE);
      semantics = new Semantics(spec, Set.of()).withoutBounds();
    }
    steps.clear();
    named.forEach(this::takeNow);
  }

  private boolean takeNow(Named wanted) {
    Optional<Trace.Line> line =
        next().stream()
            .filter(
                one -> one.action().equals(wanted.step) && one.notes().containsAll(wanted.notes))
            .findFirst();
    return line.isPresent() && steps.add(line.get().step());
  }

  /** The steps that are possible now, each with its notes. */
  public List<String> possible() {
    return next().stream()
        .map(
            line ->
                line.action()
                    + (tellingNotes(line).isEmpty()
                        ? ""
                        : "    " + String.join("; ", tellingNotes(line))))
        .distinct()
        .toList();
  }

  private List<Trace.Line> next() {
    List<Step> possible = new ArrayList<>();
    Configuration at = steps.isEmpty() ? null : steps.get(steps.size() - 1).to();
    if (steps.isEmpty()) {
      Objects.requireNonNull(semantics).starts(PurityCheck.NONE, possible::add);
    } else if (at != null) {
      Objects.requireNonNull(semantics).steps(at, PurityCheck.NONE, possible::add);
    }
    return possible.stream()
        .map(
            step ->
                new TraceBuilder(spec)
                    .tell(Stream.concat(steps.stream(), Stream.of(step)).toList(), -1))
        .map(
            trace ->
                trace.lines().isEmpty()
                    ? Objects.requireNonNull(trace.start())
                    : trace.lines().get(trace.lines().size() - 1))
        .toList();
  }

  /** The statements that take {@code steps} on a test object named {@code object}. */
  static String source(SpecModel spec, List<Step> steps, TypeNames types) {
    Trace trace = new TraceBuilder(spec).tell(steps, -1);
    StringBuilder out =
        new StringBuilder(
            "var object = %s.of(%s);\n"
                .formatted(
                    types.named("dev.statecheck.junit", "TestObject"),
                    arguments("spec", Objects.requireNonNull(trace.start()))));
    for (int i = 0; i < trace.lines().size(); i++) {
      Trace.Line line = trace.lines().get(i);
      // A fix may well rule out a task or an answer, but no call.
      boolean always =
          line.step().input() instanceof Input.Dispatch && tellingNotes(line).isEmpty();
      out.append(
              i == trace.lines().size() - 1
                  ? "// The test fails here until the fault is fixed.\n"
                  : "")
          .append(
              "object.%s(%s);\n"
                  .formatted(
                      always ? "take" : "takeIfPossible",
                      arguments(JavaLiterals.string(line.action()), line)));
    }
    return out.toString();
  }

  private static String arguments(String first, Trace.Line line) {
    return Stream.concat(Stream.of(first), tellingNotes(line).stream().map(JavaLiterals::string))
        .collect(Collectors.joining(", "));
  }
}
