package dev.statecheck.checker.internal.tools.census;

import dev.statecheck.checker.internal.tools.census.ObservedStep.ActionResult;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Works out a handler from the steps that one kind of action took in one group. It agrees with
 * every one of them, or there is none.
 */
final class HandlerSource {
  /** A handler that needs more guards than this is a table, and better written by hand. */
  private static final int MAX_GUARDS = 12;

  /** A variable is compared with no more values than this. */
  private static final int MAX_VALUES = 12;

  private record Guard(Supplier<String> code, Predicate<ObservedStep> holds) {}

  private final DeclaredRecords records;
  private final List<InputField> inputs = new ArrayList<>();
  private final TargetExpressions targets;
  private int guards;

  HandlerSource(DeclaredRecords records) {
    this.records = records;
    this.targets = new TargetExpressions(records, inputs);
  }

  /** Whether some handler so far adds to a number. */
  boolean addsToNumber() {
    return targets.addsToNumber;
  }

  /** The statements of the handler, which end in a return; empty if none follows from the steps. */
  Optional<List<String>> derive(
      DeclaredRecord state, DeclaredRecord action, List<ObservedStep> steps) {
    inputs.clear();
    for (DeclaredField field : state.variables()) {
      inputs.add(new InputField("state", field, ObservedStep::from));
    }
    for (DeclaredField field : action.variables()) {
      inputs.add(new InputField("action", field, ObservedStep::action));
    }
    guards = 0;
    try {
      return steps.stream().anyMatch(observed -> observed.result() == ActionResult.THROWS)
          ? Optional.empty()
          : solve(steps);
    } catch (ValueExpressions.Unwritable e) {
      return Optional.empty();
    }
  }

  private Optional<List<String>> solve(List<ObservedStep> steps) {
    Optional<Supplier<String>> result = targets.of(steps);
    if (result.isPresent()) {
      return Optional.of(List.of("return " + result.get().get() + ";"));
    }
    Guard guard = guards++ < MAX_GUARDS ? bestGuard(steps) : null;
    if (guard == null) {
      return Optional.empty();
    }
    Optional<List<String>> yes = solve(steps.stream().filter(guard.holds).toList());
    Optional<List<String>> no =
        yes.flatMap(any -> solve(steps.stream().filter(guard.holds.negate()).toList()));
    if (no.isEmpty()) {
      return no;
    }
    List<String> lines = new ArrayList<>(List.of("if (" + guard.code.get() + ") {"));
    yes.orElseThrow().forEach(line -> lines.add("  " + line));
    lines.add("}");
    lines.addAll(no.get());
    return Optional.of(lines);
  }

  /** The guard that settles the most steps; null if none tells any apart. */
  private @Nullable Guard bestGuard(List<ObservedStep> steps) {
    Guard best = null;
    int most = -1;
    for (Guard guard : guardsOn(steps)) {
      Collection<List<ObservedStep>> sides =
          steps.stream().collect(Collectors.groupingBy(guard.holds::test)).values();
      if (sides.size() == 2) {
        int settled =
            sides.stream().mapToInt(side -> targets.of(side).isPresent() ? side.size() : 0).sum();
        best = settled > most ? guard : best;
        most = Math.max(most, settled);
      }
    }
    return best;
  }

  private List<Guard> guardsOn(List<ObservedStep> steps) {
    List<Guard> found = new ArrayList<>();
    List<Guard> constants = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      InputField input = inputs.get(i);
      String type = input.variable().type();
      List<@Nullable Object> values = StatePart.distinct(steps.stream().map(input::in).toList());
      if (type.equals("boolean")) {
        found.add(new Guard(input::code, observed -> Boolean.TRUE.equals(input.in(observed))));
      } else {
        boolean comparable = values.stream().allMatch(ValueExpressions::isComparable);
        for (InputField other : inputs.subList(i + 1, inputs.size())) {
          if (comparable && other.variable().type().equals(type)) {
            found.add(
                new Guard(
                    () -> equality(input, other.code(), false),
                    s -> TargetExpressions.isSame(input.in(s), other.in(s))));
          }
        }
        for (Object value : worthComparing(values)) {
          boolean exact =
              value == null
                  || (value instanceof Enum && values.stream().allMatch(Enum.class::isInstance));
          constants.add(
              new Guard(
                  () -> equality(input, records.literals.of(value), exact),
                  s -> TargetExpressions.isSame(input.in(s), value)));
        }
      }
    }
    found.addAll(constants);
    return found;
  }

  /** All of a few values; of many, null and the first and last reached, where guards sit. */
  private static List<@Nullable Object> worthComparing(List<@Nullable Object> values) {
    List<@Nullable Object> worth = new ArrayList<>(values);
    worth.removeIf(value -> !ValueExpressions.isComparable(value));
    if (worth.size() > MAX_VALUES) {
      worth.subList(1, worth.size() - 1).removeIf(Objects::nonNull);
    }
    return worth;
  }

  private String equality(InputField input, String other, boolean byIdentity) {
    return byIdentity || CopiedTypes.isPrimitive(input.variable().type())
        ? input.code() + " == " + other
        : records.names.of(Objects.class) + ".equals(" + input.code() + ", " + other + ")";
  }
}
