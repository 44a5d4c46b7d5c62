package dev.statecheck.cli.internal.census;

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
 * Works out a handler from the steps that one kind of action took in one mode. It agrees with every
 * one of them, or there is none.
 */
final class HandlerSource {
  /** A handler that needs more conditions than this is a table, and better written by hand. */
  private static final int MAX_CONDITIONS = 12;

  /** A variable is compared with no more values than this. */
  private static final int MAX_VALUES = 12;

  private record Condition(Supplier<String> code, Predicate<Reached.Sample> holds) {}

  private final ValueExpressions literals;
  private final SourceNames names;

  private final List<InputField> sources = new ArrayList<>();
  private final TargetExpressions results;
  private int conditions;

  HandlerSource(DeclaredRecords words) {
    this.literals = words.literals;
    this.names = words.names;
    this.results = new TargetExpressions(words, sources);
  }

  /** Whether some handler so far adds to a number. */
  boolean counts() {
    return results.counts;
  }

  /** The statements of the handler, which end in a return; empty if none follows from the steps. */
  Optional<List<String>> derive(
      DeclaredRecord state, DeclaredRecord action, List<Reached.Sample> samples) {
    sources.clear();
    state
        .variables()
        .forEach(
            v -> sources.add(new InputField("state." + v.name() + "()", v, Reached.Sample::from)));
    action
        .variables()
        .forEach(
            v ->
                sources.add(
                    new InputField("action." + v.name() + "()", v, Reached.Sample::action)));
    conditions = 0;
    try {
      return samples.stream().anyMatch(sample -> sample.ending() == Reached.Ending.THROWS)
          ? Optional.empty()
          : solve(samples);
    } catch (ValueExpressions.Unwritable e) {
      return Optional.empty();
    }
  }

  private Optional<List<String>> solve(List<Reached.Sample> samples) {
    Optional<Supplier<String>> result = results.of(samples);
    if (result.isPresent()) {
      return Optional.of(List.of("return " + result.get().get() + ";"));
    }
    Condition condition = conditions++ < MAX_CONDITIONS ? bestCondition(samples) : null;
    if (condition == null) {
      return Optional.empty();
    }
    Optional<List<String>> yes = solve(samples.stream().filter(condition.holds).toList());
    Optional<List<String>> no =
        yes.flatMap(any -> solve(samples.stream().filter(condition.holds.negate()).toList()));
    if (no.isEmpty()) {
      return no;
    }
    List<String> lines = new ArrayList<>(List.of("if (" + condition.code.get() + ") {"));
    yes.orElseThrow().forEach(line -> lines.add("  " + line));
    lines.add("}");
    lines.addAll(no.get());
    return Optional.of(lines);
  }

  /** The condition that settles the most steps; null if none tells any apart. */
  private @Nullable Condition bestCondition(List<Reached.Sample> samples) {
    Condition best = null;
    int most = -1;
    for (Condition condition : conditionsOn(samples)) {
      Collection<List<Reached.Sample>> sides =
          samples.stream().collect(Collectors.groupingBy(condition.holds::test)).values();
      if (sides.size() == 2) {
        int settled =
            sides.stream().mapToInt(side -> results.of(side).isPresent() ? side.size() : 0).sum();
        best = settled > most ? condition : best;
        most = Math.max(most, settled);
      }
    }
    return best;
  }

  private List<Condition> conditionsOn(List<Reached.Sample> samples) {
    List<Condition> found = new ArrayList<>();
    List<Condition> constants = new ArrayList<>();
    for (int i = 0; i < sources.size(); i++) {
      InputField source = sources.get(i);
      String type = source.variable().type();
      List<@Nullable Object> values = Column.distinct(samples.stream().map(source::in).toList());
      if (type.equals("boolean")) {
        found.add(new Condition(source::code, sample -> Boolean.TRUE.equals(source.in(sample))));
      } else {
        boolean comparable = values.stream().allMatch(ValueExpressions::isComparable);
        for (InputField other : sources.subList(i + 1, sources.size())) {
          if (comparable && other.variable().type().equals(type)) {
            found.add(
                new Condition(
                    () -> equality(source, other.code(), false),
                    s -> TargetExpressions.isSame(source.in(s), other.in(s))));
          }
        }
        for (Object value : worthComparing(values)) {
          boolean exact =
              value == null
                  || (value instanceof Enum && values.stream().allMatch(Enum.class::isInstance));
          constants.add(
              new Condition(
                  () -> equality(source, literals.of(value), exact),
                  s -> TargetExpressions.isSame(source.in(s), value)));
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

  private String equality(InputField source, String other, boolean byIdentity) {
    return byIdentity || Types.isPrimitive(source.variable().type())
        ? source.code() + " == " + other
        : names.of(Objects.class) + ".equals(" + source.code() + ", " + other + ")";
  }
}
