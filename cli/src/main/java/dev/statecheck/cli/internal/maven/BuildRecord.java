package dev.statecheck.cli.internal.maven;

import dev.statecheck.cli.internal.layout.FileTree;
import dev.statecheck.cli.internal.layout.Freshness;
import dev.statecheck.cli.internal.layout.LayoutFile;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** The files under a project's {@code target} through which the command and Maven talk. */
record BuildRecord(Path project) {
  /** File times are only this exact. Maven takes longer to start, so it reads no file sooner. */
  private static final int START_MILLIS = 50;

  Path file(String name) {
    return project.resolve("target/statecheck/build").resolve(name);
  }

  /** Forgets the last run of Maven, just before the next. */
  void begin() throws IOException {
    for (String name : List.of("stamp", "described", "profiles")) {
      Files.deleteIfExists(file(name));
    }
    for (Path layout : layoutFiles()) {
      Files.delete(layout);
    }
    Files.createDirectories(file(""));
    Files.writeString(file("began"), "The time of this file is when Maven was last started.\n");
  }

  /** A time before Maven read any file, by the file system's clock. */
  FileTime began() {
    return FileTime.fromMillis(Freshness.changed(file("began")).toMillis() + START_MILLIS);
  }

  /** Called from inside Maven, when the build has succeeded. */
  void write(List<ModuleLayout> layouts, BuildStamp stamp, String setup) throws IOException {
    for (int i = 0; i < layouts.size(); i++) {
      LayoutFile.write(layouts.get(i), file(i + ".layout"));
    }
    stamp.add(BuildStamp.Watched.OUTPUT, layoutFiles());
    stamp.write(file("stamp"), setup + project, System.getenv(), began());
    Files.writeString(file("described"), "");
  }

  boolean isWritten() {
    return Files.exists(file("described"));
  }

  boolean isCurrent(String setup, Map<String, String> environment) {
    return BuildStamp.ifCurrent(file("stamp"), setup + project, environment).isPresent();
  }

  List<ModuleLayout> layouts() {
    return layoutFiles().stream().map(LayoutFile::read).toList();
  }

  /** Called from inside Maven, which then gives up. */
  void askFor(Collection<String> profiles) throws IOException {
    Files.write(file("profiles"), profiles);
  }

  List<String> profilesAskedFor() throws IOException {
    return Files.exists(file("profiles")) ? Files.readAllLines(file("profiles")) : List.of();
  }

  private List<Path> layoutFiles() {
    return FileTree.files(file(""), ".layout");
  }
}
