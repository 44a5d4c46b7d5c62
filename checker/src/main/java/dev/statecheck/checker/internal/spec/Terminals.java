package dev.statecheck.checker.internal.spec;

import org.jspecify.annotations.Nullable;

/** Which instances may stay as they are for good, as one bit for each. */
public final class Terminals {
  private Terminals() {}

  public static long all(SpecModel spec) {
    return -1L >>> (Long.SIZE - spec.wiring.instances().size());
  }

  /** The instances that are in a terminal state, or not running. */
  public static long of(SpecModel spec, @Nullable Object[] states) {
    for (Condition terminal : spec.terminal) {
      if (terminal.isOnWhole() && terminal.holds(spec.wiring.stateFrom(states))) {
        return all(spec);
      }
    }
    long instances = 0;
    for (int instance = 0; instance < states.length; instance++) {
      instances |= isOwn(spec, instance, states[instance]) ? 1L << instance : 0;
    }
    return instances;
  }

  /** Whether one instance may stay in {@code state}, whatever the others are in. */
  public static boolean isOwn(SpecModel spec, int instance, @Nullable Object state) {
    if (state == null) {
      return true;
    }
    for (Condition terminal : spec.terminal) {
      if (terminal.instances().contains(instance) && terminal.holds(state)) {
        return true;
      }
    }
    return false;
  }
}
