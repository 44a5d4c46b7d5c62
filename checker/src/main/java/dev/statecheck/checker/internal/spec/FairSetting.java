package dev.statecheck.checker.internal.spec;

import dev.statecheck.model.internal.Kind;

/** The assumption that a public action or free event is not put off for ever. */
public record FairSetting(Kind action, Strength strength) {
  /** In the order in which they are suggested. */
  public enum Strength {
    WEAK("fair", "%s happens at last if it stays possible"),
    FOR_EACH("fairForEach", "each value of %s happens at last if it stays possible"),
    STRONG("stronglyFair", "%s happens at last if it is possible again and again");

    final String method;
    private final String assumption;

    Strength(String method, String assumption) {
      this.method = method;
      this.assumption = assumption;
    }
  }

  /** How a spec says it. */
  public String source() {
    return "." + strength.method + "(" + action.source() + ")";
  }

  /** How the scope says it. */
  public String assumption() {
    return strength.assumption.formatted(action);
  }
}
