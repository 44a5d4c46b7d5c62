package dev.statecheck.cli.internal.verify;

import dev.statecheck.checker.internal.report.ReportText;
import dev.statecheck.cli.internal.command.*;
import dev.statecheck.cli.internal.input.*;
import java.time.Duration;
import java.util.*;
import picocli.CommandLine.*;

@Command(name = "verify", description = "Explore every spec and apply the rules.")
public final class VerifyCommand implements Subcommand {
  @Mixin private InputOptions inputs = new InputOptions();

  @Override
  public int run(Session session) {
    try (Workspace workspace = inputs.load(session)) {
      List<VerifyRun.Checked> checked = new ArrayList<>();
      workspace.exploreEach(
          (spec, done) -> {
            session.out().print(new ReportText(session.style()).render(done.report()));
            checked.add(
                new VerifyRun.Checked(
                    done.report(),
                    spec.found().origin().getDeclaringClass().getName(),
                    spec.layout().sources(),
                    Duration.ZERO));
          });
      workspace.printProblems();
      return new VerifyRun(checked, workspace.problems(), List.of()).exitCode();
    }
  }
}
