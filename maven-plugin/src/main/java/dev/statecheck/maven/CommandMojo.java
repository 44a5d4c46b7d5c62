package dev.statecheck.maven;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.ExitCode;
import dev.statecheck.cli.internal.command.OutputGuard;
import dev.statecheck.cli.internal.layout.LayoutFile;
import dev.statecheck.cli.internal.maven.ReactorModule;
import dev.statecheck.maven.ModuleOutcomes.ModuleOutcome;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.inject.Inject;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.apache.maven.toolchain.ToolchainManager;
import org.jspecify.annotations.Nullable;

/** What the goals share: the choice of specs, the limits and the run itself. */
@SuppressWarnings("NullAway.Init") // Maven sets the fields.
abstract class CommandMojo extends AbstractMojo {
  /** Does nothing. */
  @Parameter(property = "statecheck.skip", defaultValue = "false")
  private boolean skip;

  /** Only the spec of this name. */
  @Parameter(property = "statecheck.spec")
  private @Nullable String spec;

  /** Gives up on a spec at this many configurations; 1,000,000 if not set. */
  @Parameter(property = "statecheck.maxStates")
  private @Nullable String maxStates;

  /** Gives up on a spec after this many seconds; 60 if not set. */
  @Parameter(property = "statecheck.timeout")
  private @Nullable String timeout;

  /** The threads for one search; one a core, up to 8, if not set. */
  @Parameter(property = "statecheck.workers")
  private @Nullable String workers;

  /** Searches a composition whole, even if it is too large, and never in parts. */
  @Parameter(property = "statecheck.noReduction")
  private boolean noReduction;

  /** Options for the JVM that runs the command, such as -Xmx4g. */
  @Parameter(property = "statecheck.jvmArgs")
  private List<String> jvmArgs = List.of();

  /** Fails the build if none of its modules has anything to check. */
  @Parameter(property = "statecheck.failIfNoSpecs", defaultValue = "true")
  private boolean failIfNoSpecs;

  /** Where reports and pictures go. */
  @Parameter(defaultValue = "${project.build.directory}/statecheck")
  private File outputDirectory;

  @Parameter(defaultValue = "${maven.test.skip}", readonly = true)
  private boolean testsNotCompiled;

  @Parameter(defaultValue = "${project}", readonly = true)
  private MavenProject project;

  @Parameter(defaultValue = "${session}", readonly = true)
  private MavenSession session;

  @Parameter(defaultValue = "${mojoExecution}", readonly = true)
  private MojoExecution execution;

  @Inject private ToolchainManager toolchains;
  @Inject private LifecycleExecutor lifecycle;

  /** Adds the goal's own options. */
  abstract void options(Arguments arguments);

  /** The files that the command writes. Those of an earlier run must not pass for this one's. */
  List<Path> outputs() {
    return List.of();
  }

  /** The files that the goal's own parameters name for it to read. */
  List<Path> inputs() {
    return List.of();
  }

  /** Why the command's exit code, 1 or 3, fails the build; null if it does not. */
  abstract @Nullable String failure(int exitCode);

  /** Tells this run from the goal's others in the build, and stays the same from build to build. */
  final String runName() {
    String id = execution.getExecutionId();
    String module = project.getGroupId() + ":" + project.getArtifactId();
    return id.equals("default") || id.equals("default-cli") ? module : module + "@" + id;
  }

  final Path output(String name) {
    return outputDirectory.toPath().resolve(name);
  }

  @Override
  public final void execute() throws MojoExecutionException, MojoFailureException {
    ModuleOutcome outcome;
    if (skip) {
      getLog().info("Skipped.");
      new Compilation(lifecycle, session, execution).forModulesAfter(project);
      outcome = ModuleOutcome.SKIPPED;
    } else if (testsNotCompiled) {
      getLog().warn("Skipped: maven.test.skip leaves the specs uncompiled. -DskipTests does not.");
      outcome = ModuleOutcome.SKIPPED;
    } else {
      outcome = run();
    }
    String wanted = spec == null ? "nothing to check" : "no spec named \"" + spec + "\"";
    if (outcome == ModuleOutcome.EMPTY) {
      getLog().info("There is " + wanted + " in " + project.getArtifactId() + ".");
    }
    if (ModuleOutcomes.of(session, execution).recordAndCheckEmpty(project, outcome)
        && failIfNoSpecs) {
      throw new MojoFailureException(
          "There is "
              + wanted
              + " in this build. statecheck looks for @Statecheck methods and static Feature"
              + " fields in each module's main and test classes. If there should be none, set"
              + " -Dstatecheck.failIfNoSpecs=false.");
    }
  }

  private ModuleOutcome run() throws MojoExecutionException, MojoFailureException {
    if (project.getPackaging().equals("pom")
        && new ReactorModule(project, true).sourceRoots().stream().noneMatch(Files::isDirectory)) {
      return ModuleOutcome.EMPTY;
    }
    Path printed = output(execution.getGoal() + ".txt");
    Path layout = output("layout.properties");
    claim(List.of(printed, layout));
    MavenProject compiled = new Compilation(lifecycle, session, execution).of(project);
    try {
      for (Path stale : outputs()) {
        Files.deleteIfExists(stale);
      }
      LayoutFile.write(new ReactorModule(compiled, true).layout(List.of()), layout);
      // Only a workflow needs the build's end to be watched.
      Consumer<String> annotations =
          "true".equals(System.getenv("GITHUB_ACTIONS"))
              ? BuildAnnotations.of(session)
              : getLog()::info;
      Fork fork =
          new Fork(Fork.java(toolchains, session), jvmArgs, execution, getLog(), annotations);
      int code = fork.run(arguments(layout), project.getBasedir().toPath(), printed);
      return logOutcome(code, Files.readString(printed).stripTrailing());
    } catch (IOException e) {
      throw new MojoExecutionException("Cannot run statecheck: " + e, e);
    }
  }

  /** The plugin deletes and writes these before the command can refuse them. */
  private void claim(List<Path> workFiles) throws MojoFailureException {
    OutputStream unused = OutputStream.nullOutputStream();
    OutputGuard guard =
        new OutputGuard(
            CommandContext.of(unused, unused, Map.of(), project.getBasedir().toPath()), inputs());
    try {
      outputs().forEach(file -> guard.claim("outputDirectory", file));
      workFiles.forEach(file -> guard.claimFreeForm("outputDirectory", file));
    } catch (BadInput e) {
      throw new MojoFailureException(e.getMessage(), e);
    }
  }

  private List<String> arguments(Path layout) {
    Arguments arguments =
        new Arguments(execution.getGoal())
            .option("--layout", layout)
            .option("--spec", spec)
            .option("--max-states", maxStates)
            .option("--timeout", timeout)
            .option("--workers", workers)
            .flag("--no-reduction", noReduction);
    options(arguments);
    return arguments.list();
  }

  private ModuleOutcome logOutcome(int code, String printed) throws MojoFailureException {
    String failure =
        switch (code) {
          case ExitCode.OK, ExitCode.EMPTY_MODULE -> null;
          case ExitCode.FINDING, ExitCode.INCOMPLETE -> failure(code);
          case ExitCode.BAD_INPUT -> "statecheck could not do its work; the error is above.";
          default -> "statecheck's JVM ended with code " + code + " before the work was done.";
        };
    // One message, so that the modules of a parallel build do not mix their traces.
    String text = "statecheck " + execution.getGoal() + " in " + project.getArtifactId() + ":\n\n";
    if (!printed.isEmpty() && failure == null) {
      getLog().info(text + printed + "\n");
    } else if (!printed.isEmpty()) {
      getLog().error(text + printed + "\n");
    }
    if (failure != null) {
      throw new MojoFailureException(failure);
    }
    return code == ExitCode.EMPTY_MODULE ? ModuleOutcome.EMPTY : ModuleOutcome.CHECKED;
  }
}
