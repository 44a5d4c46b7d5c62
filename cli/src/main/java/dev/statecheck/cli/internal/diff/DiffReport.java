package dev.statecheck.cli.internal.diff;

import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.cli.internal.command.ExitCode;
import java.util.List;
import java.util.Objects;

/**
 * All that a reviewer is told.
 *
 * @param base what today's behaviour is compared with
 * @param errors why some specs could not be checked
 */
record DiffReport(DiffBase base, List<SpecOutcome> specs, List<String> errors) {
  List<SpecReport> reports() {
    return specs.stream().map(SpecOutcome::report).filter(Objects::nonNull).toList();
  }

  List<SpecOutcome> withStatus(SpecOutcome.Status... any) {
    return specs.stream().filter(spec -> List.of(any).contains(spec.status())).toList();
  }

  int exitCode() {
    if (!errors.isEmpty()) {
      return ExitCode.BAD_INPUT;
    } else if (reports().stream().anyMatch(SpecReport::hasOpenFindings)) {
      return ExitCode.FINDING;
    }
    return specs.stream().anyMatch(SpecOutcome::fails) ? ExitCode.INCOMPLETE : ExitCode.OK;
  }
}
