package dev.statecheck.checker.internal.spec.watch;

import dev.statecheck.model.internal.Location;

/** The work on a spec after its search was given up, for lack of time, heap or stack. */
public final class Overrun extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String reason;
  private final String help;
  private final transient Location location;

  Overrun(String reason, String help, Location location) {
    super(reason + ": " + help, null, false, false);
    this.reason = reason;
    this.help = help;
    this.location = location;
  }

  public String reason() {
    return reason;
  }

  public String help() {
    return help;
  }

  /** The user's line that was running, or else the spec's. */
  public Location location() {
    return location;
  }
}
