package dev.statecheck.checker;

import dev.statecheck.checker.internal.tools.plan.CoverageTarget;
import dev.statecheck.checker.internal.tools.plan.Criterion;

/**
 * What the generated tests of a spec must cover, for {@link Spec#with}. The default is {@link
 * #transitions()}, with tests of any length. When there are more than 20,000 things to cover, the
 * plan covers less, down to {@link #kinds()}, and says so.
 */
public final class Coverage implements Spec.Option {
  static {
    CoverageTarget.install(coverage -> coverage.aim);
  }

  private final CoverageTarget aim;

  private Coverage(Criterion criterion, int maxSteps) {
    this.aim = new CoverageTarget(criterion, maxSteps);
  }

  /** Takes every step of the explored graph, ignored inputs aside, in the fewest steps possible. */
  public static Coverage transitions() {
    return new Coverage(Criterion.TRANSITIONS, CoverageTarget.NO_CAP);
  }

  /** Takes every two steps that can follow each other, one straight after the other. */
  public static Coverage transitionPairs() {
    return new Coverage(Criterion.PAIRS, CoverageTarget.NO_CAP);
  }

  /** Visits every state value. */
  public static Coverage states() {
    return new Coverage(Criterion.STATES, CoverageTarget.NO_CAP);
  }

  /** Takes one step of each kind: type of state, of action and of target, and methods called. */
  public static Coverage kinds() {
    return new Coverage(Criterion.KINDS, CoverageTarget.NO_CAP);
  }

  /**
   * A copy whose tests have at most {@code steps} steps each. What lies deeper than that stays
   * uncovered, and the plan says so.
   *
   * @throws SpecException if {@code steps} is less than 1
   */
  public Coverage maxSteps(int steps) {
    if (steps < 1) {
      throw new SpecException("maxSteps(" + steps + "): give a number of 1 or more.");
    }
    return new Coverage(aim.criterion(), steps);
  }
}
