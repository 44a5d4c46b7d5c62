package dev.statecheck.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.cli.Main;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.toolchain.Toolchain;
import org.apache.maven.toolchain.ToolchainManager;

/**
 * Runs the command in a JVM of its own, where the checked code cannot fill Maven's heap, hold its
 * threads or end it.
 */
record Fork(
    String java,
    List<String> jvmArgs,
    MojoExecution execution,
    Log log,
    Consumer<String> annotations) {

  private static final long LAST_LINES_MILLIS = 2_000;

  /** The JDK that the module's tests run on. */
  static String java(ToolchainManager toolchains, MavenSession session) {
    Toolchain jdk = toolchains.getToolchainFromBuildContext("jdk", session);
    String chosen = jdk == null ? null : jdk.findTool("java");
    return Objects.requireNonNullElse(
        chosen, Path.of(System.getProperty("java.home"), "bin", "java").toString());
  }

  /** Standard output goes to {@code printed}, standard error to the log. */
  int run(List<String> arguments, Path folder, Path printed) throws IOException {
    List<String> command = new ArrayList<>(List.of(java));
    command.addAll(jvmOptions());
    command.addAll(List.of("-cp", classPath(), Main.class.getName()));
    command.addAll(arguments);
    log.debug("Running " + String.join(" ", command));
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(printed.toFile())
            .start();
    Thread stopOnExit = new Thread(process.toHandle()::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(stopOnExit);
    Thread copier = new Thread(() -> logErrors(process), "statecheck-errors");
    copier.setDaemon(true);
    copier.start();
    try {
      process.getOutputStream().close();
      int code = process.waitFor();
      // A process that the checked code started may keep the stream open for ever.
      copier.join(LAST_LINES_MILLIS);
      return code;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("The build was interrupted.");
    } finally {
      // Unlike the process itself, its handle does not wait to close the stream that is being read.
      process.toHandle().destroyForcibly();
      Runtime.getRuntime().removeShutdownHook(stopOnExit);
    }
  }

  private void logErrors(Process process) {
    try (BufferedReader errors = process.errorReader(UTF_8)) {
      errors.lines().forEachOrdered(new ErrorLines(log, annotations));
    } catch (IOException | UncheckedIOException e) {
      log.warn("Cannot read the rest of what statecheck printed: " + e.getMessage());
    }
  }

  /** The same options that the command's launchers pass. */
  private List<String> jvmOptions() throws IOException {
    List<String> options = new ArrayList<>();
    try (InputStream in = Main.class.getResourceAsStream("jvm.options")) {
      String defaults = new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
      defaults.lines().filter(line -> line.startsWith("-")).forEach(options::add);
    }
    Stream<String> inherited =
        Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
            .map(name -> System.getenv().getOrDefault(name, ""));
    if (Stream.concat(jvmArgs.stream(), inherited)
        .noneMatch(a -> a.matches("(?s).*-XX:\\+Use\\w+GC\\b.*"))) {
      options.add("-XX:+UseParallelGC");
    }
    if (givesHugePagesOnRequest()) {
      options.add("-XX:+UseTransparentHugePages");
    }
    options.addAll(jvmArgs);
    return options;
  }

  private static boolean givesHugePagesOnRequest() {
    try {
      return Files.readString(Path.of("/sys/kernel/mm/transparent_hugepage/enabled"))
          .contains("[madvise]");
    } catch (IOException notLinux) {
      return false;
    }
  }

  private String classPath() {
    return execution.getMojoDescriptor().getPluginDescriptor().getArtifacts().stream()
        .map(artifact -> artifact.getFile().getPath())
        .collect(Collectors.joining(File.pathSeparator));
  }
}
