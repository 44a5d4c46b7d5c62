package dev.statecheck.checker.internal.tools.census;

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
  boolean addsToNumber;

  private final DeclaredRecords records;
  private final List<InputField> inputs;

  TargetExpressions(DeclaredRecords records, List<InputField> inputs) {
    this.records = records;
    this.inputs = inputs;
  }

  /** One expression for all these steps. It is written on demand, since that adds imports. */
  Optional<Supplier<String>> of(List<ObservedStep> steps) {
    if (steps.stream().allMatch(observed -> isSame(observed.from(), observed.to()))) {
      return Optional.of(() -> "stay()");
    }
    DeclaredRecord target = records.recordOf(steps.get(0).to());
    if (!steps.stream()
        .allMatch(observed -> records.recordOf(observed.to()).name().equals(target.name()))) {
      return Optional.empty();
    }
    return Optional.ofNullable(construct(target::name, target.variables(), steps, ObservedStep::to))
        .map(state -> () -> "to(" + state.get() + ")");
  }

  private @Nullable Supplier<String> construct(
      Supplier<String> record,
      List<DeclaredField> components,
      List<ObservedStep> steps,
      Function<ObservedStep, Object> made) {
    List<Supplier<String>> arguments = new ArrayList<>();
    for (DeclaredField component : components) {
      Supplier<String> argument =
          argument(component, steps, observed -> component.read().apply(made.apply(observed)));
      if (argument == null) {
        return null;
      }
      arguments.add(argument);
    }
    return () ->
        JavaLiterals.call("new " + record.get(), arguments.stream().map(Supplier::get).toList());
  }

  private @Nullable Supplier<String> argument(
      DeclaredField target,
      List<ObservedStep> steps,
      Function<ObservedStep, @Nullable Object> wanted) {
    Object first = wanted.apply(steps.get(0));
    boolean constant = steps.stream().allMatch(observed -> isSame(wanted.apply(observed), first));
    for (InputField input : inputs) {
      String type = input.variable().type();
      // An input of another name that only happens to agree would mislead.
      if ((constant && !input.variable().name().equals(target.name()))
          || !fits(type, target.type())) {
        continue;
      }
      if (steps.stream().allMatch(observed -> isSame(input.in(observed), wanted.apply(observed)))) {
        return input::code;
      }
    }
    if (constant) {
      return () -> records.literals.of(first);
    } else if (first != null
        && !(first instanceof Enum)
        && CopiedTypes.isCopied(first)
        && steps.stream().map(wanted).allMatch(first.getClass()::isInstance)) {
      Class<?> type = first.getClass();
      return construct(
          () -> records.types.copyOf(type),
          records.types.componentsOf(type),
          steps,
          observed -> Objects.requireNonNull(wanted.apply(observed)));
    }
    return computed(target, steps, wanted);
  }

  /** A value put into an Optional, a flag turned over, or a number plus a constant. */
  private @Nullable Supplier<String> computed(
      DeclaredField target,
      List<ObservedStep> steps,
      Function<ObservedStep, @Nullable Object> wanted) {
    for (InputField input : inputs) {
      String type = input.variable().type().equals(target.type()) ? target.type() : "";
      if (target.type().endsWith("Optional<" + input.variable().type() + ">")
          && steps.stream()
              .allMatch(s -> isSame(Optional.ofNullable(input.in(s)), wanted.apply(s)))) {
        return () -> records.names.of(Optional.class) + ".ofNullable(" + input.code() + ")";
      } else if (type.equals("boolean")
          && steps.stream().noneMatch(s -> isSame(input.in(s), wanted.apply(s)))) {
        return () -> "!" + input.code();
      } else if (type.equals("int") || type.equals("long")) {
        List<Long> increments =
            steps.stream()
                .map(s -> number(wanted.apply(s)) - number(input.in(s)))
                .distinct()
                .toList();
        long step = increments.get(0);
        if (increments.size() == 1 && step > Integer.MIN_VALUE && step <= Integer.MAX_VALUE) {
          return () -> {
            addsToNumber = true;
            return input.code() + (step < 0 ? " - " : " + ") + Math.abs(step);
          };
        }
      }
    }
    return null;
  }

  /** A boxed value fits a primitive here, because the steps show that it is never null. */
  private static boolean fits(String input, String target) {
    return target.equals("Object") || unboxed(input).equals(unboxed(target));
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
