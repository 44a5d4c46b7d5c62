package dev.statecheck.cli.internal.maven;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.ExternalTool;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import dev.statecheck.cli.internal.layout.ToolClassPath;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Gets a Maven project's modules compiled and described, running Maven only after a change. */
public final class MavenBuild {
  /** The user property that tells {@link LayoutExtension} which project is wanted, as a URI. */
  static final String PROJECT = "statecheck.describe";

  /** The user property with the digest of the {@link MavenSetup}. */
  static final String SETUP = "statecheck.setup";

  private static final String COMPONENTS =
      """
      <component-set><components><component>
        <role>org.apache.maven.AbstractMavenLifecycleParticipant</role>
        <role-hint>statecheck</role-hint>
        <implementation>dev.statecheck.cli.internal.maven.LayoutExtension</implementation>
      </component></components></component-set>
      """;

  private final Path project;
  private final CommandContext context;
  private final BuildRecord record;
  private final MavenSetup setup;

  private MavenBuild(Path project, List<String> arguments, CommandContext context) {
    this.project = project;
    this.context = context;
    this.record = new BuildRecord(project);
    this.setup = new MavenSetup(arguments, context);
  }

  /**
   * The project in {@code folder} and those under it; empty if there is no Maven to ask.
   *
   * @param arguments the user's own for Maven
   */
  public static Optional<List<ModuleLayout>> layouts(
      Path folder, List<String> arguments, CommandContext context) {
    MavenBuild build = new MavenBuild(folder, arguments, context);
    try {
      return build.isCurrent() || build.refresh()
          ? Optional.of(build.record.layouts())
          : Optional.empty();
    } catch (IOException e) {
      throw BadInput.cannot("compile " + context.display(folder) + " with Maven", e);
    }
  }

  private boolean isCurrent() throws IOException {
    return record.isCurrent(setup.digest(), context.environment());
  }

  private boolean refresh() throws IOException {
    Path root = Reactor.rootOf(project);
    Optional<ExternalTool> maven = ExternalTool.find("mvn", root, context);
    if (maven.isEmpty()) {
      return false;
    }
    Path lock = Files.createDirectories(root.resolve("target/statecheck")).resolve("lock");
    // A file lock keeps out other processes only.
    synchronized (MavenBuild.class) {
      try (FileChannel channel =
          FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        if (channel.tryLock() == null) {
          context.note("waiting for another statecheck to finish compiling");
          channel.lock();
        }
        if (!isCurrent()) {
          context.note("compiling " + name() + " with Maven");
          run(maven.get(), root, new LinkedHashSet<>());
        }
      }
    }
    return true;
  }

  /** Only Maven knows which profiles are on, so it is first asked with none of ours. */
  private void run(ExternalTool maven, Path root, Set<String> profiles) throws IOException {
    record.begin();
    Path log = record.file("maven.log");
    ExternalTool.ToolOutput output = maven.run(arguments(root, profiles), root, log, context);
    if (profiles.addAll(record.profilesAskedFor())) {
      context.note("adding -P" + String.join(",", profiles) + " for the modules that it needs");
      run(maven, root, profiles);
    } else if (!output.succeeded()) {
      throw new BadInput(MavenErrors.describe(name(), output.lines(), log, context));
    } else if (!record.isWritten()) {
      throw new BadInput(
          "Maven did not describe %s. Use Maven 3.6 or later, or give --classpath."
              .formatted(name()));
    }
  }

  private List<String> arguments(Path root, Set<String> profiles) throws IOException {
    Path extension = record.file("extension");
    Files.writeString(
        Files.createDirectories(extension.resolve("META-INF/plexus")).resolve("components.xml"),
        COMPONENTS);
    List<String> extensions = new ArrayList<>();
    setup.extensions(root).filter(path -> !path.isEmpty()).ifPresent(extensions::add);
    extensions.add(extension.toString());
    extensions.add(ToolClassPath.home(MavenBuild.class).toString());
    List<String> args = new ArrayList<>(List.of("--batch-mode", "--quiet"));
    profiles.forEach(profile -> args.add("-P" + profile));
    setup.arguments().stream()
        .filter(arg -> !arg.contains(MavenSetup.EXTENSIONS))
        .forEach(args::add);
    args.add("-D" + MavenSetup.EXTENSIONS + "=" + String.join(File.pathSeparator, extensions));
    args.add("-D" + PROJECT + "=" + project.toUri());
    args.add("-D" + SETUP + "=" + setup.digest());
    // A module that is restored from a build cache has no class path resolved.
    args.add("-Dmaven.build.cache.enabled=false");
    args.add(WorkFolder.LAST_PHASE);
    return args;
  }

  private String name() {
    return project.equals(context.folder()) ? "this project" : context.display(project);
  }
}
