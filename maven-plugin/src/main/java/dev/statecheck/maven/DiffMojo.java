package dev.statecheck.maven;

import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Writes diff.md: how the behaviour differs from the tables approved at a git ref. */
@Mojo(name = "diff", requiresDependencyResolution = ResolutionScope.TEST, threadSafe = true)
public final class DiffMojo extends CommandMojo {
  /** The branch, tag or commit to compare with. */
  @Parameter(property = "statecheck.base", defaultValue = "HEAD")
  private @Nullable String base;

  /** Compares with the last commit that HEAD shares with the base, as a pull request does. */
  @Parameter(property = "statecheck.mergeBase", defaultValue = "false")
  private boolean mergeBase;

  @Override
  void options(Arguments arguments) {
    arguments
        .option("--base", base)
        .flag("--merge-base", mergeBase)
        .option("-o", output("diff.md"));
  }

  @Override
  List<Path> outputs() {
    return List.of(output("diff.md"));
  }

  /** Failing would stop the build before the other modules have their diffs. */
  @Override
  @Nullable String failure(int exitCode) {
    getLog().warn("statecheck:verify would fail here; " + output("diff.md") + " says why.");
    return null;
  }
}
