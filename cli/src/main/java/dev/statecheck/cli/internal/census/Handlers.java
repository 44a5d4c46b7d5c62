package dev.statecheck.cli.internal.census;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.Collectors;
import java.util.function.Function;
import dev.statecheck.checker.internal.values.Identity;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
/**
 * Works out a handler from the steps that one kind of action took in one mode. It agrees with every
 * one of them, or there is none.
 */
final class Handlers {
  /** A handler that needs more conditions than this is a table, and better written by hand. */
  private static final int MAX_CONDITIONS = 12;

  /** A variable is compared with no more values than this. */
  private static final int MAX_VALUES = 12;

  private record Source(String code, Variable variable, Function<Reached.Sample, Object> owner) {
    @Nullable Object in(Reached.Sample sample) {
      return variable.read().apply(owner.apply(sample));
    }
  }

  private record Condition(Supplier<String> code, Predicate<Reached.Sample> holds) {}

  /** Whether a handler adds to a number, and so may go on past the states that were reached. */
  boolean counts;

  private final Literals literals;
  private final Names names;
  private final Function<Object, Declared> recordOf;
  private final List<Source> sources = new ArrayList<>();
  private int conditions;

  Handlers(Literals literals, Names names, Function<Object, Declared> recordOf) {
    this.literals = literals;
    this.names = names;
    this.recordOf = recordOf;
  }

  /** The statements of the handler, which end in a return; empty if none follows from the steps. */
  Optional<List<String>> derive(Declared state, Declared action, List<Reached.Sample> samples) {
    sources.clear();
    state.variables().forEach(v -> sources.add(new Source("state." + v.name() + "()", v, Reached.Sample::from)));
    action.variables().forEach(v -> sources.add(new Source("action." + v.name() + "()", v, Reached.Sample::action)));
    conditions = 0;
    try {
      return samples.stream().anyMatch(sample -> sample.ending() == Reached.Ending.THROWS)
          ? Optional.empty()
          : solve(samples);
    } catch (Literals.Unwritable e) {
      return Optional.empty();
    }
  }

  private Optional<List<String>> solve(List<Reached.Sample> samples) {
    Optional<Supplier<String>> result = result(samples);
    if (result.isPresent()) {
      return Optional.of(List.of("return " + result.get().get() + ";"));
    }
    Condition condition = conditions++ < MAX_CONDITIONS ? bestCondition(samples) : null;
    if (condition == null) {
      return Optional.empty();
    }
    Optional<List<String>> yes = solve(samples.stream().filter(condition.holds).toList());
    Optional<List<String>> no = yes.flatMap(any -> solve(samples.stream().filter(condition.holds.negate()).toList()));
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
        int settled = sides.stream().mapToInt(side -> result(side).isPresent() ? side.size() : 0).sum();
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
      Source source = sources.get(i);
      String type = source.variable.type();
      List<@Nullable Object> values = Column.distinct(samples.stream().map(source::in).toList());
      if (type.equals("boolean")) {
        found.add(new Condition(source::code, sample -> Boolean.TRUE.equals(source.in(sample))));
      } else if (values.stream().allMatch(Literals::isComparable)) {
        for (Source other : sources.subList(i + 1, sources.size())) {
          if (other.variable.type().equals(type)) {
            found.add(new Condition(() -> equality(source, other.code, false), s -> isSame(source.in(s), other.in(s))));
          }
        }
        for (Object value : worthComparing(values)) {
          boolean exact = value == null || (value instanceof Enum && values.stream().allMatch(Enum.class::isInstance));
          constants.add(new Condition(() -> equality(source, literals.of(value), exact), s -> isSame(source.in(s), value)));
        }
      }
    }
    found.addAll(constants);
    return found;
  }

  /** All of a few values; of many, the first and the last reached, where a guard usually sits. */
  private static List<@Nullable Object> worthComparing(List<@Nullable Object> values) {
    return values.size() <= MAX_VALUES
        ? values
        : Arrays.asList(values.get(0), values.get(values.size() - 1));
  }

  private String equality(Source source, String other, boolean byIdentity) {
    return byIdentity || Types.isPrimitive(source.variable.type())
        ? source.code + " == " + other
        : names.of(Objects.class) + ".equals(" + source.code + ", " + other + ")";
  }

  /** One expression for all these steps. It is written on demand, since that adds imports. */
  private Optional<Supplier<String>> result(List<Reached.Sample> samples) {
    if (samples.stream().allMatch(sample -> isSame(sample.from(), sample.to()))) {
      return Optional.of(() -> "stay()");
    }
    Declared target = recordOf.apply(samples.get(0).to());
    if (!samples.stream().allMatch(sample -> recordOf.apply(sample.to()).name().equals(target.name()))) {
      return Optional.empty();
    }
    List<Supplier<String>> arguments = new ArrayList<>();
    for (Variable variable : target.variables()) {
      Supplier<String> argument = argument(variable, samples);
      if (argument == null) {
        return Optional.empty();
      }
      arguments.add(argument);
    }
    return Optional.of(
        () -> "to(" + Literals.call("new " + target.name(), arguments.stream().map(Supplier::get).toList()) + ")");
  }

  private @Nullable Supplier<String> argument(Variable target, List<Reached.Sample> samples) {
    Function<Reached.Sample, @Nullable Object> wanted = sample -> target.read().apply(sample.to());
    Object first = wanted.apply(samples.get(0));
    boolean constant = samples.stream().allMatch(sample -> isSame(wanted.apply(sample), first));
    for (Source source : sources) {
      String type = source.variable.type();
      // A source of another name that only happens to agree would mislead.
      if ((constant && !source.variable.name().equals(target.name())) || !fits(type, target.type())) {
        continue;
      }
      if (samples.stream().allMatch(sample -> isSame(source.in(sample), wanted.apply(sample)))) {
        return source::code;
      }
    }
    return constant ? () -> literals.of(first) : computed(target, samples, wanted);
  }

  /** A flag turned over, or a number plus a constant. */
  private @Nullable Supplier<String> computed(
      Variable target, List<Reached.Sample> samples, Function<Reached.Sample, @Nullable Object> wanted) {
    for (Source source : sources) {
      String type = source.variable.type().equals(target.type()) ? target.type() : "";
      if (type.equals("boolean") && samples.stream().noneMatch(s -> isSame(source.in(s), wanted.apply(s)))) {
        return () -> "!" + source.code;
      } else if (type.equals("int") || type.equals("long")) {
        List<Long> steps = samples.stream().map(s -> number(wanted.apply(s)) - number(source.in(s))).distinct().toList();
        long step = steps.get(0);
        if (steps.size() == 1 && step > Integer.MIN_VALUE && step <= Integer.MAX_VALUE) {
          return () -> {
            counts = true;
            return source.code + (step < 0 ? " - " : " + ") + Math.abs(step);
          };
        }
      }
    }
    return null;
  }

  /** A boxed value fits a primitive here, because the steps show that it is never null. */
  private static boolean fits(String source, String target) {
    return target.equals("Object") || unboxed(source).equals(unboxed(target));
  }

  private static String unboxed(String type) {
    return Map.of("Boolean", "boolean", "Integer", "int", "Long", "long").getOrDefault(type, type);
  }

  static long number(@Nullable Object value) {
    return ((Number) Objects.requireNonNull(value)).longValue();
  }

  private static boolean isSame(@Nullable Object one, @Nullable Object other) {
    return Identity.loosely(one).equals(Identity.loosely(other));
  }
}
