package dev.statecheck.cli.internal.layout;

import dev.statecheck.cli.internal.command.BadInput;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How a build tool hands a {@link ModuleLayout} to {@code --layout}, in this JVM or in another. */
public final class LayoutFile {
  private static final String VERSION = "1";

  private LayoutFile() {}

  public static void write(ModuleLayout layout, Path file) throws IOException {
    Properties properties = new Properties();
    properties.setProperty("formatVersion", VERSION);
    properties.setProperty("folder", layout.folder().toString());
    properties.setProperty("classes", join(layout.classes()));
    properties.setProperty("classPath", join(layout.classPath()));
    properties.setProperty("sources", join(layout.sources().roots()));
    properties.setProperty("resources", layout.resources().toString());
    Surefire surefire = layout.surefire();
    if (surefire != null) {
      properties.setProperty("surefire", surefire.version());
      for (int i = 0; i < surefire.executions().size(); i++) {
        Surefire.ClassPatterns patterns = surefire.executions().get(i);
        properties.setProperty("includes." + i, String.join("\n", patterns.includes()));
        properties.setProperty("excludes." + i, String.join("\n", patterns.excludes()));
      }
    }
    Files.createDirectories(file.toAbsolutePath().resolve("..").normalize());
    try (Writer out = Files.newBufferedWriter(file)) {
      properties.store(out, null);
    }
  }

  public static ModuleLayout read(Path file) {
    Properties properties = new Properties();
    try (Reader in = Files.newBufferedReader(file)) {
      properties.load(in);
    } catch (IOException e) {
      throw BadInput.cannot("read " + file, e);
    }
    if (!VERSION.equals(properties.getProperty("formatVersion"))) {
      throw new BadInput(
          file + " is not a layout of this version. Use one version of the plugin and the tool.");
    }
    ModuleLayout layout =
        ModuleLayout.of(
            Path.of(properties.getProperty("folder", "")),
            split(properties.getProperty("classes", "")),
            split(properties.getProperty("classPath", "")),
            split(properties.getProperty("sources", "")),
            Path.of(properties.getProperty("resources", "")));
    String surefire = properties.getProperty("surefire");
    List<Surefire.ClassPatterns> executions = new ArrayList<>();
    for (int i = 0; properties.containsKey("includes." + i); i++) {
      executions.add(
          new Surefire.ClassPatterns(
              properties.getProperty("includes." + i, "").lines().toList(),
              properties.getProperty("excludes." + i, "").lines().toList()));
    }
    return surefire == null || executions.isEmpty()
        ? layout
        : layout.testedBy(new Surefire(surefire, executions));
  }

  private static String join(List<Path> paths) {
    return paths.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  private static List<Path> split(String paths) {
    return Stream.of(paths.split(File.pathSeparator, -1))
        .filter(path -> !path.isEmpty())
        .map(Path::of)
        .toList();
  }
}
