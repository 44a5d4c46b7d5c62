package dev.statecheck.maven;

import dev.statecheck.cli.internal.command.ExitCode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Explores every spec, and fails the build on a finding or an incomplete search. */
@Mojo(
    name = "verify",
    defaultPhase = LifecyclePhase.VERIFY,
    requiresDependencyResolution = ResolutionScope.TEST,
    threadSafe = true)
public final class VerifyMojo extends CommandMojo {
  private static final Map<String, String> REPORTS =
      Map.of(
          "json",
          "verify.json",
          "sarif",
          "verify.sarif",
          "markdown",
          "verify.md",
          "gitlab",
          "code-quality.json",
          "junit",
          "junit.xml");

  /** Only this share of the specs, such as 2/4. */
  @Parameter(property = "statecheck.shard")
  private @Nullable String shard;

  /** Accepts today's findings for this reason, so that only new ones fail. Not for the POM. */
  @Parameter(defaultValue = "${statecheck.accept}", readonly = true)
  private @Nullable String accept;

  /** Fails a spec whose behaviour has no approved table. */
  @Parameter(property = "statecheck.requireApproved", defaultValue = "false")
  private boolean requireApproved;

  /** Fails a spec with a branch of a handler or effect that no step takes. */
  @Parameter(property = "statecheck.requireReached", defaultValue = "false")
  private boolean requireReached;

  @Override
  void options(Arguments arguments) {
    arguments
        .option("--run-name", runName())
        .option("--shard", shard)
        .option("--accept", accept)
        .flag("--require-approved", requireApproved)
        .flag("--require-reached", requireReached);
    REPORTS.forEach((format, file) -> arguments.option("--report", format + "=" + output(file)));
  }

  @Override
  List<Path> outputs() {
    return REPORTS.values().stream().map(this::output).toList();
  }

  @Override
  String failure(int exitCode) {
    return (exitCode == ExitCode.FINDING
            ? "statecheck has findings."
            : "A spec is incomplete, which is not a pass. The limits are -Dstatecheck.maxStates and -Dstatecheck.timeout.")
        + " The report is above, and in "
        + output("verify.txt");
  }
}
