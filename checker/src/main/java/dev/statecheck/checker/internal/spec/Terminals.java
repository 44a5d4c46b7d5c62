package dev.statecheck.checker.internal.spec;

import org.jspecify.annotations.Nullable;

/** Which parts may stay as they are for good, as one bit for each. */
public final class Terminals {
  private Terminals() {}

  public static long all(SpecModel spec) {
    return -1L >>> (Long.SIZE - spec.wiring.parts().size());
  }

  /** The parts that are in a terminal state, or not running. */
  public static long of(SpecModel spec, @Nullable Object[] states) {
    for (Condition terminal : spec.terminal) {
      if (terminal.isOnWhole() && terminal.holds(spec.wiring.stateFrom(states))) {
        return all(spec);
      }
    }
    long parts = 0;
    for (int part = 0; part < states.length; part++) {
      parts |= isOwn(spec, part, states[part]) ? 1L << part : 0;
    }
    return parts;
  }

  /** Whether one part may stay in {@code state}, whatever the others are in. */
  public static boolean isOwn(SpecModel spec, int part, @Nullable Object state) {
    if (state == null) {
      return true;
    }
    for (Condition terminal : spec.terminal) {
      if (terminal.parts().contains(part) && terminal.holds(state)) {
        return true;
      }
    }
    return false;
  }
}
