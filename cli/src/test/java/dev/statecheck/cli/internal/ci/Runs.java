package dev.statecheck.cli.internal.ci;

import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.VerdictScope;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.gate.VerifyRun;
import dev.statecheck.cli.internal.layout.SourceFiles;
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

  static String sarif(VerifyRun run, CommandContext context) {
    return Sarif.render(run, new SarifCategory(null, List.of(), List.of(), null), context);
  }

  static CommandContext in(Path folder) {
    OutputStream none = OutputStream.nullOutputStream();
    return CommandContext.of(none, none, Map.of(), folder);
  }

  static FindingData finding(String subject) {
    return FindingData.of(
        RuleId.DEAD_END, subject, "Nothing leaves " + subject, "add a way out", LINE);
  }

  static VerifyRun verified() {
    return of(List.of());
  }

  static VerifyRun of(List<FindingData> findings, Gap... gaps) {
    SpecReport report =
        new SpecReport("cart", LINE, 2, 2, 1, findings, List.of(gaps), VerdictScope.NONE);
    return new VerifyRun(
        List.of(new VerifyRun.Checked(report, "shop.Cart", SourceFiles.NONE, Duration.ZERO)),
        List.of(),
        List.of());
  }

  static VerifyRun broken(Problem error) {
    return new VerifyRun(verified().specs(), List.of(error), List.of());
  }
}
