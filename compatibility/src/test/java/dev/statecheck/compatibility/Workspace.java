package dev.statecheck.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** A scratch copy of a release's fixtures. {@link Recorder} runs it on the release's own jars. */
record Workspace(Path folder) {
  /** The fixtures that the tests hold today's code to. */
  static final Path RELEASED = Path.of("src/test/resources/0.1.0");

  record Output(int code, String out, String err) {}

  static Workspace copyOf(Path fixtures, Path folder) throws IOException {
    copyMissing(fixtures, folder);
    return new Workspace(folder);
  }

  static void copyMissing(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = to.resolve(from.relativize(file));
        if (!Files.exists(copy)) {
          Files.createDirectories(copy.getParent());
          Files.copy(file, copy);
        }
      }
    }
  }

  /** The rows of a file whose columns are set apart by bars, without its comments. */
  static List<List<String>> rows(Path file) throws IOException {
    return Files.readAllLines(file).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> List.of(line.split(" \\| ?", -1)))
        .toList();
  }

  Output run(String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Map<String, String> environment = Map.of("PATH", System.getenv("PATH"));
    int code = Main.run(List.of(arguments), out, err, environment, folder);
    return new Output(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  void replace(String file, String before, String after) throws IOException {
    String text = read(file);
    if (!text.contains(before)) {
      throw new IllegalArgumentException(file + " does not contain " + before);
    }
    Files.writeString(folder.resolve(file), text.replace(before, after));
  }

  /** Compiles one program, such as {@code sound/Office.java}, against the class path. */
  URLClassLoader compile(String program) throws IOException {
    Path classes = Files.createTempDirectory(folder, "classes");
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    String[] arguments = {
      "-proc:none", "-d", classes.toString(), folder.resolve(program).toString()
    };
    if (ToolProvider.getSystemJavaCompiler().run(null, errors, errors, arguments) != 0) {
      throw new IllegalStateException(errors.toString(UTF_8));
    }
    return new URLClassLoader(new URL[] {classes.toUri().toURL()}, Main.class.getClassLoader());
  }

  /** Runs the office in a live store, and returns what its {@code History} wrote. */
  String recordHistory() throws IOException, ReflectiveOperationException {
    try (URLClassLoader loader = compile("sound/Office.java")) {
      return (String) loader.loadClass("Office").getMethod("history").invoke(null);
    }
  }
}
