package dev.statecheck.checker.internal.spec;

/** In every fair run, a state with {@code p} has {@code q} or is followed by one that does. */
public record LeadsTo(Condition p, Condition q) {
  public String name() {
    return p.name();
  }
}
