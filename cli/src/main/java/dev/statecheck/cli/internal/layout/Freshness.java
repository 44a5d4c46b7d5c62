package dev.statecheck.cli.internal.layout;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells from file times whether classes may be older than their sources. In doubt, they are. */
public final class Freshness {
  private static final List<String> SOURCES = List.of(".java", ".kt", ".groovy", ".scala");
  private static final boolean UNIX =
      FileSystems.getDefault().supportedFileAttributeViews().contains("unix");

  private Freshness() {}

  /**
   * A source, or a folder that gained or lost one, that changed after some class was written.
   *
   * @param inputs source roots and single files
   * @param outputs folders of classes, and jars
   */
  public static Optional<Path> changedSince(List<Path> inputs, List<Path> outputs) {
    List<Path> watched = new ArrayList<>();
    for (Path input : inputs) {
      List<Path> folders = new ArrayList<>();
      FileTree.files(input, folders::add).stream()
          .filter(file -> isSource(file) || file.equals(input))
          .forEach(watched::add);
      watched.addAll(folders);
    }
    Optional<FileTime> oldest = classesIn(outputs).map(Freshness::written).min(FileTime::compareTo);
    if (oldest.isEmpty()) {
      return watched.stream().filter(Freshness::isSource).findFirst();
    }
    return watched.stream()
        .filter(path -> changed(path).compareTo(oldest.get()) > 0)
        .min(Comparator.comparing(Files::isDirectory));
  }

  public static boolean isSource(Path file) {
    return SOURCES.stream().anyMatch(file.toString()::endsWith);
  }

  /** Unlike the time of modification, this is not set back by a copy, a move or an archive. */
  public static FileTime changed(Path path) {
    try {
      if (UNIX) {
        return (FileTime) Files.getAttribute(path, "unix:ctime");
      }
      BasicFileAttributes times = Files.readAttributes(path, BasicFileAttributes.class);
      return times.creationTime().compareTo(times.lastModifiedTime()) > 0
          ? times.creationTime()
          : times.lastModifiedTime();
    } catch (NoSuchFileException justDeleted) {
      return FileTime.fromMillis(Long.MAX_VALUE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Stream<Path> classesIn(List<Path> outputs) {
    return outputs.stream()
        .flatMap(
            output ->
                Files.isRegularFile(output)
                    ? Stream.of(output)
                    : FileTree.files(output, ".class").stream());
  }

  private static FileTime written(Path file) {
    try {
      return Files.getLastModifiedTime(file);
    } catch (IOException e) {
      return FileTime.fromMillis(0);
    }
  }
}
