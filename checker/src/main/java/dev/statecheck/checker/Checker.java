package dev.statecheck.checker;

import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.tools.conformance.Implementation;
import java.time.Duration;

/**
 * Checks specs from a program.
 *
 * <pre>{@code
 * Result result = Checker.standard().check(Spec.of(FEATURE));
 * }</pre>
 */
public final class Checker {
  private final Limits limits;

  private Checker(Limits limits) {
    this.limits = limits;
  }

  /** A checker with the standard limits: 1,000,000 configurations and 60 seconds a spec. */
  public static Checker standard() {
    return new Checker(Limits.standard());
  }

  /** A copy that gives up, as incomplete, past {@code count} configurations. */
  public Checker maxStates(int count) {
    return new Checker(limits.withMaxStates(count));
  }

  /** A copy that gives up, as incomplete, after {@code timeout}. */
  public Checker timeout(Duration timeout) {
    return new Checker(
        new Limits(limits.maxStates(), timeout, limits.workers()).with(limits.inParts()));
  }

  /** A copy that searches a large graph on {@code count} threads. The result is the same. */
  public Checker workers(int count) {
    return new Checker(
        new Limits(limits.maxStates(), limits.timeout(), count).with(limits.inParts()));
  }

  /** A copy that searches a composition whole, even if it is too large, and never in parts. */
  public Checker noReduction() {
    return new Checker(limits.with(Limits.InParts.NEVER));
  }

  /**
   * Explores the spec's feature and applies every rule.
   *
   * @throws SpecException if the spec cannot be checked as written
   */
  public Result check(Spec<?, ?> spec) {
    return new Result(Verification.run(SpecModel.of(spec), limits, Progress.NONE).report());
  }

  /**
   * As {@link #check}, and then drives each implementation that the spec names with {@link
   * Conformance}. Each gets the time-out anew.
   *
   * @throws SpecException also if the spec names none
   */
  public Result checkConformance(Spec<?, ?> spec) {
    Exploration exploration = Verification.run(SpecModel.of(spec), limits, Progress.NONE);
    return new Result(Implementation.checkAll(exploration, limits.timeout()));
  }
}
