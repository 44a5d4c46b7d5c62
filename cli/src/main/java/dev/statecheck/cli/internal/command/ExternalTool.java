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
  public record ToolOutput(boolean succeeded, List<String> lines) {}

  /** The project's own wrapper script if it has one, or else {@code name} on the path. */
  public static Optional<ExternalTool> find(String name, Path project, CommandContext context) {
    Optional<Path> wrapper = script(project, name + "w");
    if (wrapper.isPresent()) {
      String script = wrapper.get().toString();
      // A checkout made on Windows loses the executable bit.
      boolean runnable = WINDOWS || Files.isExecutable(wrapper.get());
      return Optional.of(new ExternalTool(runnable ? List.of(script) : List.of("sh", script)));
    }
    return onPath(name, context).map(script -> new ExternalTool(List.of(script.toString())));
  }

  public static Optional<Path> onPath(String name, CommandContext context) {
    String path =
        context.variable("PATH").isEmpty() ? context.variable("Path") : context.variable("PATH");
    return Stream.of(path.split(File.pathSeparator, -1))
        .filter(folder -> !folder.isEmpty())
        .flatMap(
            folder -> script(context.folder().resolve(folder.replace("\"", "")), name).stream())
        .filter(Files::isExecutable)
        .findFirst();
  }

  /** Runs it to its end. Its output goes to {@code log}, which a daemon may keep open. */
  public ToolOutput run(List<String> args, Path folder, Path log, CommandContext context)
      throws IOException {
    List<String> line = new ArrayList<>(command);
    line.addAll(args);
    ProcessBuilder builder = new ProcessBuilder(line).directory(folder.toFile());
    builder.environment().keySet().retainAll(context.environment().keySet());
    builder.environment().putAll(context.environment());
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Thread stopOnExit = new Thread(process::destroy);
    Runtime.getRuntime().addShutdownHook(stopOnExit);
    try {
      process.getOutputStream().close();
      boolean succeeded = process.waitFor() == 0;
      String text = new String(Files.readAllBytes(log), UTF_8).replaceAll("\u001b\\[[\\d;]*m", "");
      return new ToolOutput(succeeded, text.lines().toList());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BadInput("The build was interrupted.", e);
    } finally {
      process.destroy();
      try {
        Runtime.getRuntime().removeShutdownHook(stopOnExit);
      } catch (IllegalStateException shuttingDown) {
        // The hook has run, and there is nothing left to stop.
      }
    }
  }

  private static Optional<Path> script(Path folder, String name) {
    return (WINDOWS ? Stream.of(name + ".cmd", name + ".bat", name + ".exe") : Stream.of(name))
        .map(folder::resolve)
        .filter(Files::isRegularFile)
        .findFirst();
  }
}
