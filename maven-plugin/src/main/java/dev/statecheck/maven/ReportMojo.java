package dev.statecheck.maven;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Writes report.html: one page, for use offline, with every spec's diagram and findings. */
@Mojo(
    name = "report",
    defaultPhase = LifecyclePhase.VERIFY,
    requiresDependencyResolution = ResolutionScope.TEST,
    threadSafe = true)
public final class ReportMojo extends CommandMojo {
  /** A live run's recorded history, for the page to step through. */
  @Parameter(property = "statecheck.history")
  private @Nullable File history;

  @Override
  void options(Arguments arguments) {
    arguments.option("-o", output("report.html")).option("--history", history);
  }

  @Override
  List<Path> inputs() {
    return history == null ? List.of() : List.of(history.toPath());
  }

  @Override
  List<Path> outputs() {
    return List.of(output("report.html"));
  }

  @Override
  String failure(int exitCode) {
    return "The report was not written; the reason is above.";
  }
}
