package dev.statecheck.cli.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.cli.Main;
import dev.statecheck.cli.internal.layout.LayoutFile;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import dev.statecheck.cli.internal.layout.ToolClassPath;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;

/** A user's module with one class of specs, and the git repository that it is in. */
final class Project {
  record Run(int code, String out, String err) {}

  /** The body of a spec method, whose lamp goes from ON to the given state. */
  static String lamp(String name, String afterOn) {
    return """
        return Spec.of(Feature.builder("%s", Light.class, Press.class)
            .initial(Light.OFF)
            .in(Light.OFF, s -> s.on(Press.class, Light.DIM))
            .in(Light.DIM, s -> s.on(Press.class, Light.ON))
            .in(Light.ON, s -> s.on(Press.class, Light.%s))
            .build());
        """
        .formatted(name, afterOn);
  }

  static final String ENDLESS =
      "return Spec.ofReducer(\"lamp\", Integer.class, 0, Press.class, (n, press) -> n + 1);";

  final Path root;
  private final Map<String, String> environment;
  private int builds;

  Project(Path root) throws IOException {
    this.root = Files.createDirectories(root).toRealPath();
    this.environment =
        Map.of(
            "GIT_CEILING_DIRECTORIES", this.root.getParent().toString(),
            "GIT_CONFIG_GLOBAL", this.root.resolve("no-config").toString(),
            "GIT_CONFIG_NOSYSTEM", "1");
  }

  Path table(String name) {
    return root.resolve("src/test/resources/statecheck/" + name + ".approved.txt");
  }

  /** Replaces the module's code with these spec methods. */
  Project with(String... bodies) throws IOException {
    StringBuilder source =
        new StringBuilder(
            """
            import dev.statecheck.checker.*;
            import dev.statecheck.model.*;
            class SpecsTest {
              enum Light { OFF, DIM, ON }
              record Press() {}
            """);
    for (int i = 0; i < bodies.length; i++) {
      source.append("@Statecheck Spec<?, ?> spec%d() {\n%s}\n".formatted(i, bodies[i]));
    }
    Path file = Files.writeString(root.resolve("SpecsTest.java"), source + "}\n");
    Path classes = Files.createDirectories(root.resolve("target/classes" + builds++));
    String classPath =
        ToolClassPath.entries().stream()
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    String[] arguments = {
      "-proc:none", "-nowarn", "-cp", classPath, "-d", classes.toString(), file.toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    LayoutFile.write(
        ModuleLayout.of(
            root, List.of(classes), List.of(), List.of(root), root.resolve("src/test/resources")),
        root.resolve("target/layout"));
    return this;
  }

  /** Runs a command on the module. */
  Run run(String... arguments) {
    List<String> all = new ArrayList<>(List.of(arguments));
    all.addAll(List.of("--layout", "target/layout"));
    return runBare(all.toArray(String[]::new));
  }

  Run runBare(String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code = Main.run(List.of(arguments), out, err, environment, root);
    return new Run(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  Project approved() {
    assertThat(run("approve").code()).isZero();
    return this;
  }

  Project committed() throws IOException, InterruptedException {
    git("init", "-q", "-b", "main");
    Files.writeString(root.resolve(".gitignore"), "target\n");
    git("add", "-A");
    git("-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "-qm", "Work");
    return this;
  }

  String git(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("git"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(root.toFile()).redirectErrorStream(true);
    // Run from a git hook, these would point at the repository that is being built.
    builder.environment().keySet().removeIf(name -> name.startsWith("GIT_"));
    builder.environment().putAll(environment);
    Process git = builder.start();
    String output = new String(git.getInputStream().readAllBytes(), UTF_8);
    assertThat(git.waitFor()).as(output).isZero();
    return output;
  }
}
