package dev.statecheck.cli.internal.gate;

import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.cli.internal.command.ExitCode;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.layout.SourceFiles;
import java.time.Duration;
import java.util.List;

/**
 * All that one run of {@code verify} found, for a format to render.
 *
 * @param specs those that could be checked, by name
 * @param errors what could not be checked; any makes the exit code 2
 * @param warnings what deserves a look but does not fail the gate
 * @param loaded false if the run ended before it had any code to check
 */
public record VerifyRun(
    List<Checked> specs, List<Problem> errors, List<Problem> warnings, boolean loaded) {

  public VerifyRun(List<Checked> specs, List<Problem> errors, List<Problem> warnings) {
    this(specs, errors, warnings, true);
  }

  public static VerifyRun notLoaded(Problem why) {
    return new VerifyRun(List.of(), List.of(why), List.of(), false);
  }

  /**
   * One spec's outcome.
   *
   * @param className the binary name of the class with the spec's method or the feature's field
   * @param sources turns the report's locations into files
   */
  public record Checked(
      SpecReport report, String className, SourceFiles sources, Duration elapsed) {}

  public int exitCode() {
    if (!errors.isEmpty()) {
      return ExitCode.BAD_INPUT;
    }
    if (specs.stream().anyMatch(spec -> spec.report().hasOpenFindings())) {
      return ExitCode.FINDING;
    }
    boolean whole = specs.stream().allMatch(spec -> spec.report().gaps().isEmpty());
    return whole ? ExitCode.OK : ExitCode.INCOMPLETE;
  }
}
