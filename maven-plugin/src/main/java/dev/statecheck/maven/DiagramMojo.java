package dev.statecheck.maven;

import java.io.File;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Draws every spec, or brings the diagrams in Markdown files up to date. */
@Mojo(
    name = "diagram",
    defaultPhase = LifecyclePhase.VERIFY,
    requiresDependencyResolution = ResolutionScope.TEST,
    threadSafe = true)
public final class DiagramMojo extends CommandMojo {
  /** One of svg, png, dot, mermaid and plantuml. */
  @Parameter(property = "statecheck.format", defaultValue = "svg")
  private @Nullable String format;

  /** One of kinds, concrete, overview and sequence. */
  @Parameter(property = "statecheck.view")
  private @Nullable String view;

  /** Markdown files whose marked blocks to update, instead of writing pictures. */
  @Parameter(property = "statecheck.markdown")
  private List<File> markdown = List.of();

  /** Changes no Markdown file, and fails if one is out of date. */
  @Parameter(property = "statecheck.check", defaultValue = "false")
  private boolean check;

  @Override
  void options(Arguments arguments) {
    arguments.option("--view", view).flag("--check", check);
    markdown.forEach(file -> arguments.option("--markdown", file));
    if (markdown.isEmpty()) {
      arguments.option("--format", format).option("-o", output("diagrams") + "/");
    }
  }

  @Override
  String failure(int exitCode) {
    return "A diagram is out of date. Run statecheck:diagram without statecheck.check.";
  }
}
