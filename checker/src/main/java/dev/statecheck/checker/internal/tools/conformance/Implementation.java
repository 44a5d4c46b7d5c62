package dev.statecheck.checker.internal.tools.conformance;

import dev.statecheck.checker.Conformance;
import dev.statecheck.checker.Operation;
import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.VerdictScope;
import dev.statecheck.checker.internal.spec.CheckedLater;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Remarks;
import dev.statecheck.model.internal.Location;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An implementation that a spec wants held against its feature. */
public record Implementation(
    String name,
    Location location,
    Callable<?> setUp,
    Operation<Object> tearDown,
    Mapping mapping,
    Settling settling,
    Conformance.Observer<Object, ?> actual,
    Function<Object, @Nullable Object> expected)
    implements CheckedLater {

  /** Those of a spec, in the order given. It starts none of them. */
  public static List<Implementation> in(SpecModel spec) {
    List<Implementation> all = spec.options(Implementation.class);
    if (all.stream().map(Implementation::name).distinct().count() < all.size()) {
      throw new SpecException(
          "Two implementations in '%s' have one name. Findings go by name, so rename one."
              .formatted(spec.name()));
    }
    return all;
  }

  /** The exploration's report, with what driving each of the spec's implementations shows. */
  public static SpecReport checkAll(Exploration exploration, Duration timeout) {
    List<Implementation> all = in(exploration.spec());
    if (all.isEmpty()) {
      throw new SpecException(
          "'%s' has no implementation to check. Add .with(Conformance.of(…)…) to the spec."
              .formatted(exploration.spec().name()));
    }
    SpecReport report = exploration.report();
    for (Implementation one : all) {
      report = one.addTo(report, one.drive(exploration, timeout));
    }
    return report;
  }

  /**
   * Drives it, and reports only on that: verified, violated with the one divergence, or incomplete.
   *
   * @throws SpecException if an action is not mapped, or the set-up or tear-down throws
   */
  public SpecReport check(Exploration exploration, Duration timeout) {
    SpecReport of = exploration.report();
    SpecReport blank =
        new SpecReport(
            of.name(),
            location,
            of.states(),
            of.configurations(),
            of.transitions(),
            List.of(),
            List.of(),
            VerdictScope.NONE);
    return addTo(blank, drive(exploration, timeout));
  }

  /** The search never starts an implementation, so its verdict must say that it did not. */
  @Override
  public String disclaimer() {
    return "conformance of '"
        + name
        + "' was NOT checked by this search; the generated tests check it";
  }

  private Remarks drive(Exploration exploration, Duration timeout) {
    if (exploration.graph().isEmpty()) {
      return ConformanceRun.incomplete(
          "'" + name + "' was not driven, because the feature was not explored whole",
          "make the spec itself complete first",
          location);
    }
    if (exploration.spec().parts != null) {
      return ConformanceRun.incomplete(
          "'" + name + "' was not driven, because the composition is too large to search whole",
          "check its conformance in a spec with fewer features",
          location);
    }
    return new ConformanceRun(this, exploration.graph().get(), timeout).run();
  }

  private SpecReport addTo(SpecReport report, Remarks remarks) {
    VerdictScope scope = report.scope();
    List<String> notes = scope.notes().stream().filter(note -> !note.equals(disclaimer())).toList();
    List<FindingData> findings = both(report.findings(), remarks.findings());
    return new SpecReport(
        report.name(),
        report.location(),
        report.states(),
        report.configurations(),
        report.transitions(),
        findings,
        both(report.gaps(), remarks.gaps()),
        new VerdictScope(
            scope.values(),
            scope.assumptions(),
            both(scope.bounds(), remarks.bounds()),
            both(notes, remarks.notes()),
            scope.unreached()));
  }

  private static <T> List<T> both(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
