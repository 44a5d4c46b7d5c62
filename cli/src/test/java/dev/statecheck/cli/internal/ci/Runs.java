package dev.statecheck.cli.internal.ci;

import dev.statecheck.checker.internal.report.Extent;
import dev.statecheck.checker.internal.report.Gap;
import dev.statecheck.checker.internal.report.Rule;
import dev.statecheck.checker.internal.report.SpecReport;
import dev.statecheck.checker.internal.report.Violation;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.command.Session;
import dev.statecheck.cli.internal.layout.SourceFiles;
import dev.statecheck.cli.internal.verify.VerifyRun;
import dev.statecheck.model.internal.Location;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** Runs of one spec, made by hand. */
final class Runs {
  static final Location LINE = new Location("shop.Cart", "Cart.java", 31);

  private Runs() {}

  static Session in(Path folder) {
    OutputStream none = OutputStream.nullOutputStream();
    return Session.of(none, none, Map.of(), folder);
  }

  static Violation finding(String subject) {
    return Violation.of(Rule.DEAD_END, subject, "Nothing leaves " + subject, "add a way out", LINE);
  }

  static VerifyRun verified() {
    return of(List.of());
  }

  static VerifyRun of(List<Violation> findings, Gap... gaps) {
    SpecReport report = new SpecReport("cart", LINE, 2, 2, 1, findings, List.of(gaps), Extent.NONE);
    return new VerifyRun(
        List.of(new VerifyRun.Checked(report, "shop.Cart", SourceFiles.NONE, Duration.ZERO)),
        List.of(),
        List.of());
  }

  static VerifyRun broken(Problem error) {
    return new VerifyRun(verified().specs(), List.of(error), List.of());
  }
}
