package dev.statecheck.cli.internal.census;

import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.JavaLiterals;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds one expression for where some steps lead, in terms of their states and actions. */
final class TargetExpressions {
  /** Whether an expression adds to a number, and so may go on past the states that were reached. */
  boolean counts;

  private final DeclaredRecords words;
  private final List<InputField> sources;

  TargetExpressions(DeclaredRecords words, List<InputField> sources) {
    this.words = words;
    this.sources = sources;
  }

  /** One expression for all these steps. It is written on demand, since that adds imports. */
  Optional<Supplier<String>> of(List<Reached.Sample> samples) {
    if (samples.stream().allMatch(sample -> isSame(sample.from(), sample.to()))) {
      return Optional.of(() -> "stay()");
    }
    DeclaredRecord target = words.recordOf(samples.get(0).to());
    if (!samples.stream()
        .allMatch(sample -> words.recordOf(sample.to()).name().equals(target.name()))) {
      return Optional.empty();
    }
    return Optional.ofNullable(
            construct(target::name, target.variables(), samples, Reached.Sample::to))
        .map(state -> () -> "to(" + state.get() + ")");
  }

  private @Nullable Supplier<String> construct(
      Supplier<String> record,
      List<Variable> components,
      List<Reached.Sample> samples,
      Function<Reached.Sample, Object> made) {
    List<Supplier<String>> arguments = new ArrayList<>();
    for (Variable component : components) {
      Supplier<String> argument =
          argument(component, samples, sample -> component.read().apply(made.apply(sample)));
      if (argument == null) {
        return null;
      }
      arguments.add(argument);
    }
    return () ->
        JavaLiterals.call("new " + record.get(), arguments.stream().map(Supplier::get).toList());
  }

  private @Nullable Supplier<String> argument(
      Variable target,
      List<Reached.Sample> samples,
      Function<Reached.Sample, @Nullable Object> wanted) {
    Object first = wanted.apply(samples.get(0));
    boolean constant = samples.stream().allMatch(sample -> isSame(wanted.apply(sample), first));
    for (InputField source : sources) {
      String type = source.variable().type();
      // A source of another name that only happens to agree would mislead.
      if ((constant && !source.variable().name().equals(target.name()))
          || !fits(type, target.type())) {
        continue;
      }
      if (samples.stream().allMatch(sample -> isSame(source.in(sample), wanted.apply(sample)))) {
        return source::code;
      }
    }
    if (constant) {
      return () -> words.literals.of(first);
    } else if (first != null
        && !(first instanceof Enum)
        && Types.isCopied(first)
        && samples.stream().map(wanted).allMatch(first.getClass()::isInstance)) {
      Class<?> type = first.getClass();
      return construct(
          () -> words.types.copyOf(type),
          words.types.componentsOf(type),
          samples,
          sample -> Objects.requireNonNull(wanted.apply(sample)));
    }
    return computed(target, samples, wanted);
  }

  /** A value put into an Optional, a flag turned over, or a number plus a constant. */
  private @Nullable Supplier<String> computed(
      Variable target,
      List<Reached.Sample> samples,
      Function<Reached.Sample, @Nullable Object> wanted) {
    for (InputField source : sources) {
      String type = source.variable().type().equals(target.type()) ? target.type() : "";
      if (target.type().endsWith("Optional<" + source.variable().type() + ">")
          && samples.stream()
              .allMatch(s -> isSame(Optional.ofNullable(source.in(s)), wanted.apply(s)))) {
        return () -> words.names.of(Optional.class) + ".ofNullable(" + source.code() + ")";
      } else if (type.equals("boolean")
          && samples.stream().noneMatch(s -> isSame(source.in(s), wanted.apply(s)))) {
        return () -> "!" + source.code();
      } else if (type.equals("int") || type.equals("long")) {
        List<Long> steps =
            samples.stream()
                .map(s -> number(wanted.apply(s)) - number(source.in(s)))
                .distinct()
                .toList();
        long step = steps.get(0);
        if (steps.size() == 1 && step > Integer.MIN_VALUE && step <= Integer.MAX_VALUE) {
          return () -> {
            counts = true;
            return source.code() + (step < 0 ? " - " : " + ") + Math.abs(step);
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

  static boolean isSame(@Nullable Object one, @Nullable Object other) {
    return Identity.loosely(one).equals(Identity.loosely(other));
  }
}
