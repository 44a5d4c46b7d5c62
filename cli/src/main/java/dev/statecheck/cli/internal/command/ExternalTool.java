package dev.statecheck.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A build tool on the user's machine; {@code command} starts it. */
public record ExternalTool(List<String> command) {
  private static final boolean WINDOWS = File.separatorChar == '\\';

  /** How a run ended, and all that it printed, without colour. */
  public record Outcome(boolean succeeded, List<String> lines) {}

  /** The project's own wrapper script if it has one, or else {@code name} on the path. */
  public static Optional<ExternalTool> find(String name, Path project, CommandContext session) {
    Optional<Path> wrapper = script(project, name + "w");
    if (wrapper.isPresent()) {
      String script = wrapper.get().toString();
      // A checkout made on Windows loses the executable bit.
      boolean runnable = WINDOWS || Files.isExecutable(wrapper.get());
      return Optional.of(new ExternalTool(runnable ? List.of(script) : List.of("sh", script)));
    }
    String path =
        session.variable("PATH").isEmpty() ? session.variable("Path") : session.variable("PATH");
    return Stream.of(path.split(File.pathSeparator, -1))
        .filter(folder -> !folder.isEmpty())
        .flatMap(
            folder -> script(session.folder().resolve(folder.replace("\"", "")), name).stream())
        .filter(Files::isExecutable)
        .findFirst()
        .map(script -> new ExternalTool(List.of(script.toString())));
  }

  /** Runs it to its end. Its output goes to {@code log}, which a daemon may keep open. */
  public Outcome run(List<String> args, Path folder, Path log, CommandContext session)
      throws IOException {
    List<String> line = new ArrayList<>(command);
    line.addAll(args);
    ProcessBuilder builder = new ProcessBuilder(line).directory(folder.toFile());
    builder.environment().keySet().retainAll(session.environment().keySet());
    builder.environment().putAll(session.environment());
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Thread stop = new Thread(process::destroy);
    Runtime.getRuntime().addShutdownHook(stop);
    try {
      process.getOutputStream().close();
      boolean succeeded = process.waitFor() == 0;
      String text = new String(Files.readAllBytes(log), UTF_8).replaceAll("\u001b\\[[\\d;]*m", "");
      return new Outcome(succeeded, text.lines().toList());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BadInput("The build was interrupted.", e);
    } finally {
      process.destroy();
      try {
        Runtime.getRuntime().removeShutdownHook(stop);
      } catch (IllegalStateException shuttingDown) {
        // The hook has run, and there is nothing left to stop.
      }
    }
  }

  private static Optional<Path> script(Path folder, String name) {
    return (WINDOWS ? Stream.of(name + ".cmd", name + ".bat") : Stream.of(name))
        .map(folder::resolve)
        .filter(Files::isRegularFile)
        .findFirst();
  }
}
