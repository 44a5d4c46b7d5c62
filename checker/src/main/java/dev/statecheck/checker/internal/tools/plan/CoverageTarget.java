package dev.statecheck.checker.internal.tools.plan;

import dev.statecheck.checker.Coverage;
import dev.statecheck.checker.internal.spec.SpecModel;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a plan should cover, and the most steps that one test may take. */
public record CoverageTarget(Criterion criterion, int maxSteps) {
  public static final int NO_CAP = Integer.MAX_VALUE;

  private static @Nullable Function<Coverage, CoverageTarget> reader;

  /** Called once, as {@link Coverage} is initialised. */
  public static void install(Function<Coverage, CoverageTarget> aimOfCoverage) {
    reader = aimOfCoverage;
  }

  /** That of the last {@link Coverage} that the spec was given, or else the default. */
  public static CoverageTarget of(SpecModel spec) {
    List<Coverage> given = spec.options(Coverage.class);
    return given.isEmpty()
        ? new CoverageTarget(Criterion.TRANSITIONS, NO_CAP)
        : Objects.requireNonNull(reader).apply(given.get(given.size() - 1));
  }
}
