package dev.statecheck.cli.internal.input;

import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.OutputGuard;
import dev.statecheck.cli.internal.layout.LayoutFile;
import dev.statecheck.cli.internal.project.BuildOptions;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The picocli {@code @Mixin} that says which specs to load and how far to explore them. */
public final class InputOptions {
  private static final BigDecimal YEAR = BigDecimal.valueOf(Duration.ofDays(365).toSeconds());

  @Parameters(
      paramLabel = "PATH",
      description =
          "A Maven or Gradle project, .java files or a folder of them, a folder of classes, or a jar. Default: this folder.")
  private List<Path> paths = new ArrayList<>();

  @Option(
      names = "--spec",
      paramLabel = "NAME",
      description = "Only the spec of this name. May be repeated.")
  private List<String> specs = new ArrayList<>();

  @Option(
      names = "--classpath",
      paramLabel = "PATHS",
      description = "The jars and folders that the code needs, instead of asking Maven or Gradle.")
  private @Nullable String classPath;

  @Option(
      names = "--no-compile",
      description = "Take a project's classes as they are, because it has just been built.")
  private boolean noCompile;

  @Option(
      names = "-P",
      paramLabel = "PROFILES",
      description = "Passed on to Maven or Gradle. May be repeated.")
  private List<String> profiles = new ArrayList<>();

  @Option(
      names = "-D",
      paramLabel = "NAME=VALUE",
      description = "Passed on to Maven or Gradle. May be repeated.")
  private List<String> properties = new ArrayList<>();

  @Option(
      names = {"-s", "--settings"},
      paramLabel = "FILE",
      description = "The settings.xml for Maven.")
  private @Nullable Path settings;

  @Option(
      names = "--max-states",
      paramLabel = "N",
      description = "Give up on a spec at this many configurations. Default: 1000000.")
  private @Nullable String maxStates;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "Give up on a spec after this long. Default: 60.")
  private @Nullable String timeout;

  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "Threads for one search. Default: one a core, at most 8.")
  private @Nullable String workers;

  @Option(
      names = "--no-reduction",
      description = "Search a composition whole, even if it is too large.")
  private boolean noReduction;

  @Option(names = "--layout", hidden = true)
  private List<Path> layouts = new ArrayList<>();

  /** The PATH arguments as they were typed. */
  public List<Path> paths() {
    return List.copyOf(paths);
  }

  /** A guard for the command's outputs, which knows these inputs and {@code more}. */
  public OutputGuard outputGuard(CommandContext context, List<Path> more) {
    List<Path> read = new ArrayList<>(paths);
    read.addAll(layouts);
    read.addAll(more);
    if (settings != null) {
      read.add(settings);
    }
    if (classPath != null) {
      read.addAll(ClassPathOption.named(classPath));
    }
    return new OutputGuard(context, read);
  }

  /** The names given with {@code --spec}. */
  public List<String> specNames() {
    return List.copyOf(specs);
  }

  /**
   * Compiles what needs it, loads the classes and calls the spec methods. It searches nothing.
   *
   * @throws BadInput if a path is wrong, a name is unknown, or there is nothing to check
   */
  public Workspace load(CommandContext context) {
    Limits limits = limits();
    boolean fromLayoutFiles = !layouts.isEmpty();
    Workspace workspace =
        new Workspace(
            context, limits, fromLayoutFiles ? fromLayoutFiles(context) : fromPaths(context));
    try {
      workspace.select(specs, fromLayoutFiles);
      return workspace;
    } catch (BadInput e) {
      workspace.close();
      throw e;
    }
  }

  private SelectedInput fromLayoutFiles(CommandContext context) {
    if (!paths.isEmpty()) {
      throw new BadInput("--layout says what to check. Give no PATH with it.");
    }
    return new SelectedInput(
        layouts.stream().map(context::resolve).map(LayoutFile::read).toList(), Map.of());
  }

  private SelectedInput fromPaths(CommandContext context) {
    List<Path> libraries =
        classPath == null ? List.of() : ClassPathOption.parse(classPath, context);
    return PathArguments.select(
        paths.isEmpty() ? List.of(context.folder()) : paths,
        new BuildOptions(libraries, classPath != null, !noCompile, buildArguments(context)),
        context);
  }

  private List<String> buildArguments(CommandContext context) {
    List<String> arguments = new ArrayList<>();
    profiles.forEach(profile -> arguments.add("-P" + profile));
    properties.forEach(property -> arguments.add("-D" + property));
    if (settings != null) {
      arguments.add("--settings=" + context.resolve(settings));
    }
    return arguments;
  }

  private Limits limits() {
    Limits standard = Limits.standard();
    return new Limits(
            maxStates == null
                ? standard.maxStates()
                : count("--max-states", maxStates, Integer.MAX_VALUE),
            timeout == null ? standard.timeout() : seconds(timeout),
            workers == null ? standard.workers() : count("--workers", workers, 256))
        .with(noReduction ? Limits.InParts.NEVER : standard.inParts());
  }

  private static int count(String option, String text, int most) {
    // Our own reports write 1,000,000, and Java 1_000_000.
    if (text.matches("\\d{1,10}|\\d{1,3}([,_]\\d{3}){1,3}")) {
      long value = Long.parseLong(text.replaceAll("[,_]", ""));
      if (value >= 1 && value <= most) {
        return (int) value;
      }
    }
    throw new BadInput(
        option + " takes a whole number from 1 to " + most + ", not '" + text + "'.");
  }

  private static Duration seconds(String text) {
    if (!text.matches("\\d*\\.?\\d+") || new BigDecimal(text).signum() == 0) {
      throw new BadInput(
          "--timeout takes a number of seconds above 0, such as 300 or 0.5, not '" + text + "'.");
    }
    BigDecimal millis = new BigDecimal(text).min(YEAR).movePointRight(3);
    return Duration.ofMillis(millis.setScale(0, RoundingMode.UP).longValue());
  }
}
