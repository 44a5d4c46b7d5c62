package dev.statecheck.maven;

import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Writes each spec's behaviour table into the test resources, to be reviewed and committed. */
@Mojo(name = "approve", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
public final class ApproveMojo extends CommandMojo {
  /** Also deletes the tables whose spec is gone. */
  @Parameter(property = "statecheck.prune", defaultValue = "false")
  private boolean prune;

  @Override
  void options(Arguments arguments) {
    arguments.flag("--prune", prune);
  }

  @Override
  String failure(int exitCode) {
    return "Not every spec could be approved; the reason is above.";
  }
}
