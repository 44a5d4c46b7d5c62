package dev.statecheck.cli.internal.maven;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.ExternalTool;
import dev.statecheck.cli.internal.command.ToolVersion;
import dev.statecheck.cli.internal.layout.Freshness;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import dev.statecheck.cli.internal.layout.ToolClassPath;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gets a Maven project's modules compiled and described, running Maven only after a change. */
public final class MavenBuild {
  /** The user property that tells {@link LayoutExtension} which project is wanted, as a URI. */
  static final String PROJECT = "statecheck.describe";

  /** File times are only this exact. Maven takes longer to start, so it reads no file sooner. */
  private static final int START_MILLIS = 50;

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
  private final String settings;

  private MavenBuild(Path project, CommandContext context) {
    this.project = project;
    this.context = context;
    this.record = new BuildRecord(project);
    this.settings = ToolVersion.get() + " " + context.variable("MAVEN_ARGS");
  }

  /** The project in {@code folder} and those under it; empty if there is no Maven to ask. */
  public static Optional<List<ModuleLayout>> layouts(Path folder, CommandContext context) {
    MavenBuild build = new MavenBuild(folder, context);
    try {
      return build.record.isCurrent(build.settings) || build.refresh()
          ? Optional.of(build.record.layouts())
          : Optional.empty();
    } catch (IOException e) {
      throw BadInput.cannot("compile " + context.display(folder) + " with Maven", e);
    }
  }

  private boolean refresh() throws IOException {
    Reactor reactor = Reactor.around(project);
    Optional<ExternalTool> maven = ExternalTool.find("mvn", reactor.root(), context);
    if (maven.isEmpty()) {
      return false;
    }
    Path lock =
        Files.createDirectories(reactor.root().resolve("target/statecheck")).resolve("lock");
    // A file lock keeps out other processes only.
    synchronized (MavenBuild.class) {
      try (FileChannel channel =
          FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        if (channel.tryLock() == null) {
          context.note("waiting for another statecheck to finish compiling");
          channel.lock();
        }
        if (!record.isCurrent(settings)) {
          run(maven.get(), reactor);
        }
      }
    }
    return true;
  }

  private void run(ExternalTool maven, Reactor reactor) throws IOException {
    context.note("compiling " + name() + " with Maven");
    record.clear();
    Path extension = record.file("extension");
    Path components =
        Files.createDirectories(extension.resolve("META-INF/plexus")).resolve("components.xml");
    Files.writeString(components, COMPONENTS);
    FileTime read = FileTime.fromMillis(Freshness.changed(components).toMillis() + START_MILLIS);
    List<String> args = new ArrayList<>(List.of("--batch-mode", "--quiet"));
    args.add(
        "-Dmaven.ext.class.path="
            + extension
            + File.pathSeparator
            + ToolClassPath.home(MavenBuild.class));
    args.add("-D" + PROJECT + "=" + project.toUri());
    reactor.profiles().forEach(profile -> args.add("-P" + profile));
    // A module that is restored from a build cache has no class path resolved.
    args.add("-Dmaven.build.cache.enabled=false");
    args.add("test-compile");
    Path log = record.file("maven.log");
    ExternalTool.ToolOutput output = maven.run(args, reactor.root(), log, context);
    if (!output.succeeded()) {
      throw new BadInput(MavenErrors.describe(name(), output.lines(), log, context));
    }
    if (!record.isWritten()) {
      throw new BadInput(
          "Maven did not describe %s. Use Maven 3.6 or later, or give --classpath."
              .formatted(name()));
    }
    record.stamp(settings, read);
  }

  private String name() {
    return project.equals(context.folder()) ? "this project" : context.display(project);
  }
}
