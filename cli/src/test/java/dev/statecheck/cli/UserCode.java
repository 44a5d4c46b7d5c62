package dev.statecheck.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.cli.internal.layout.FileTree;
import dev.statecheck.cli.internal.layout.ToolClassPath;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;

/** Writes and builds what a user would. */
public final class UserCode {
  /** One line, so that the lines after it are easy to count. */
  public static final String IMPORTS =
      "import dev.statecheck.checker.*; import dev.statecheck.model.*; import java.util.*;\n";

  private UserCode() {}

  /** A class with a sound feature and no spec. */
  public static String sound(String type, String name) {
    return door(type, name, ".in(State.OPEN, open -> open.on(Action.PUSH, State.SHUT))");
  }

  /** The same with one finding: nothing leaves OPEN. */
  public static String stuck(String type, String name) {
    return door(type, name, "");
  }

  /** A class of spec methods; {@code door(name)} in it makes a sound feature. */
  public static String specs(String type, String members) {
    return IMPORTS
        + """
        class %s {
          %s
          enum State { SHUT, OPEN }
          enum Action { PUSH }
          static Feature<State, Action, Void> door(String name) {
            return Feature.builder(name, State.class, Action.class).initial(State.SHUT)
                .in(State.SHUT, shut -> shut.on(Action.PUSH, State.OPEN))
                .in(State.OPEN, open -> open.on(Action.PUSH, State.SHUT)).build();
          }
        }
        """
            .formatted(type, members);
  }

  public static Path write(Path folder, String path, String text) throws IOException {
    Path file = folder.resolve(path);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  /** Compiles the sources under {@code sources} into {@code classes}. */
  public static Path compile(Path sources, Path classes, Path... libraries) throws IOException {
    String classPath =
        Stream.concat(ToolClassPath.entries().stream(), Stream.of(libraries))
            .map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
    List<String> args = new ArrayList<>(List.of("-proc:none", "-cp", classPath, "-d"));
    args.add(Files.createDirectories(classes).toString());
    FileTree.files(sources, ".java").forEach(file -> args.add(file.toString()));
    assertThat(
            ToolProvider.getSystemJavaCompiler().run(null, null, null, args.toArray(String[]::new)))
        .isZero();
    return classes;
  }

  public static Path jar(Path folder, Path jar) throws IOException {
    Files.createDirectories(jar.getParent());
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (Path file : FileTree.files(folder, "")) {
        out.putNextEntry(new ZipEntry(folder.relativize(file).toString().replace('\\', '/')));
        Files.copy(file, out);
      }
    }
    return jar;
  }

  private static String door(String type, String name, String rest) {
    return IMPORTS
        + """
        public class %s {
          public enum State { SHUT, OPEN }
          public enum Action { PUSH }
          public static final Feature<State, Action, Void> FEATURE =
              Feature.builder("%s", State.class, Action.class).initial(State.SHUT)
                  .in(State.SHUT, shut -> shut.on(Action.PUSH, State.OPEN))%s
                  .ignoreUnhandled(Action.class).build();
        }
        """
            .formatted(type, name, rest);
  }
}
