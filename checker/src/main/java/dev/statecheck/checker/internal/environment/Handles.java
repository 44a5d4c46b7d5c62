package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.value.NamedProxy;
import dev.statecheck.checker.internal.value.Shape;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the handles that {@code closes} follows. Each is a stand-in named like {@code connect#1}.
 */
public final class Handles {
  /** How many of one method the search tells apart at a time. */
  public static final int MAX_HELD = 4;

  private static final Pattern NAME = Pattern.compile("[^(#]+#\\d+");

  private Handles() {}

  /** Null unless {@code value} is a handle, or was reached through one. */
  public static @Nullable String nameOf(@Nullable Object value) {
    if (value == null || NamedProxy.of(value) == null) {
      return null;
    }
    Matcher name = NAME.matcher(value.toString());
    return name.lookingAt() ? name.group() : null;
  }

  /** The handle that a call or its stage hands out by ending like this, if any. */
  public static @Nullable String handedOut(Outcome outcome) {
    if (outcome instanceof Outcome.Completed completed) {
      return handedOut(completed.result());
    }
    String name = outcome instanceof Outcome.Returned returned ? nameOf(returned.value()) : null;
    return name != null && name.equals(String.valueOf(((Outcome.Returned) outcome).value()))
        ? name
        : null;
  }

  /** Adds to {@code names} the handles within {@code value}. */
  public static void collect(@Nullable Object value, Set<String> names) {
    if (value != null) {
      Optional.ofNullable(nameOf(value)).ifPresent(names::add);
      for (Object part : Shape.of(value.getClass()).parts(value)) {
        collect(part, names);
      }
    }
  }

  /** Those that the effect's code has been given so far. */
  public static Set<String> givenTo(EffectHistory history) {
    if (history.orphaned) {
      return Set.of();
    }
    Set<String> names = new HashSet<>();
    collect(history.trigger, names);
    history.fromStart().forEach(past -> names.addAll(past.outcome().handles()));
    return names;
  }
}
