package dev.statecheck.checker;

import dev.statecheck.checker.internal.result.ReportText;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.Style;
import java.util.List;

/** What checking one spec found. Its {@link #toString} is the text that the command line prints. */
public final class Result {
  private final SpecReport report;

  Result(SpecReport report) {
    this.report = report;
  }

  /** The spec's name. */
  public String name() {
    return report.name();
  }

  /** The verdict. */
  public Verdict verdict() {
    return report.verdict();
  }

  /** The distinct state values, including those passed through within a step. */
  public long states() {
    return report.states();
  }

  /** The inputs that a handler took, over all configurations. */
  public long transitions() {
    return report.transitions();
  }

  /** One finding per rule and subject, and for {@code exception} per type, in a fixed order. */
  public List<Finding> findings() {
    return report.findings().stream().map(Finding::new).toList();
  }

  @Override
  public String toString() {
    return new ReportText(Style.PLAIN).render(report);
  }
}
