package dev.statecheck.cli.internal.maven;

import dev.statecheck.cli.internal.layout.FileTree;
import dev.statecheck.cli.internal.layout.Freshness;
import dev.statecheck.cli.internal.layout.LayoutFile;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * What Maven last said about a project, kept under its {@code target}, with a stamp of every file
 * that the answer depends on. While none of them changes, Maven need not run.
 */
final class BuildRecord {
  private static final String FORMAT = "1";

  private final Path project;
  private final Path folder;

  BuildRecord(Path project) {
    this.project = project;
    this.folder = project.resolve("target/statecheck/build");
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /**
   * Called from inside Maven.
   *
   * @param inputs files and folders that a person edits
   * @param outputs jars and folders of classes
   * @param skipped folders under the inputs that do not count
   */
  void write(
      List<ModuleLayout> layouts,
      Collection<Path> inputs,
      Collection<Path> outputs,
      Collection<Path> skipped)
      throws IOException {
    for (int i = 0; i < layouts.size(); i++) {
      LayoutFile.write(layouts.get(i), file(i + ".layout"));
    }
    Files.write(file("outputs"), outputs.stream().map(Path::toString).toList());
    Files.write(file("skipped"), skipped.stream().map(Path::toString).toList());
    Files.write(file("inputs"), inputs.stream().map(Path::toString).toList());
  }

  boolean isWritten() {
    return Files.exists(file("inputs"));
  }

  List<ModuleLayout> layouts() {
    return FileTree.files(folder, ".layout").stream().map(LayoutFile::read).toList();
  }

  void clear() throws IOException {
    Files.deleteIfExists(file("stamp"));
    Files.deleteIfExists(file("inputs"));
    for (Path layout : FileTree.files(folder, ".layout")) {
      Files.delete(layout);
    }
  }

  /** Marks the record as current, unless an input changed after Maven may have read it. */
  void stamp(String settings, FileTime read) throws IOException {
    String stamp = digest(settings);
    if (inputFiles().stream().allMatch(file -> Freshness.changed(file).compareTo(read) < 0)) {
      Files.writeString(file("stamp"), stamp);
    }
  }

  boolean isCurrent(String settings) {
    try {
      return Files.readString(file("stamp")).equals(digest(settings));
    } catch (IOException | IllegalArgumentException missingOrDamaged) {
      return false;
    }
  }

  private String digest(String settings) throws IOException {
    long hash = 0;
    for (Path file : inputFiles()) {
      hash = mix(hash, file, Freshness.changed(file).to(TimeUnit.NANOSECONDS));
    }
    List<Path> written = new ArrayList<>(FileTree.files(folder, ".layout"));
    for (Path output : paths("outputs")) {
      written.addAll(FileTree.files(output, Files.isDirectory(output) ? ".class" : ""));
    }
    for (Path file : written) {
      hash = mix(hash, file, file.toFile().lastModified());
    }
    return String.join("\n", FORMAT, project.toString(), settings, Long.toHexString(hash));
  }

  private List<Path> inputFiles() throws IOException {
    Set<Path> skipped = Set.copyOf(paths("skipped"));
    List<Path> files = new ArrayList<>();
    for (Path input : paths("inputs")) {
      files.addAll(FileTree.files(input, inside -> !skipped.contains(inside)));
    }
    return files;
  }

  private List<Path> paths(String name) throws IOException {
    return Files.readAllLines(file(name)).stream().map(Path::of).toList();
  }

  private static long mix(long hash, Path file, long time) {
    return mix(mix(mix(hash, file.toString().hashCode()), file.toFile().length()), time);
  }

  private static long mix(long hash, long value) {
    long mixed = (hash ^ value) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> 29);
  }
}
