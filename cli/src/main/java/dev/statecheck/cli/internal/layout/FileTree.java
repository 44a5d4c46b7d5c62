package dev.statecheck.cli.internal.layout;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lists a folder's contents: through links, sorted, and without hidden files. It uses {@link File},
 * which in a JVM that has just started is quicker than {@code Files.walk}.
 */
public final class FileTree {
  private final String suffix;
  private final Predicate<Path> enter;
  private final List<Path> files = new ArrayList<>();

  private FileTree(String suffix, Predicate<Path> enter) {
    this.suffix = suffix;
    this.enter = enter;
  }

  /** The files whose name ends in {@code suffix}; none if {@code root} does not exist. */
  public static List<Path> files(Path root, String suffix) {
    return new FileTree(suffix, folder -> true).list(root);
  }

  /** {@code enter} is asked about every folder, {@code root} too. {@code root} may be a file. */
  public static List<Path> files(Path root, Predicate<Path> enter) {
    return new FileTree("", enter).list(root);
  }

  /** {@code path} and the folders above it, the nearest first; none for null. */
  public static Stream<Path> upFrom(@Nullable Path path) {
    return Stream.iterate(path, Objects::nonNull, Path::getParent);
  }

  private List<Path> list(Path root) {
    try {
      visit(root.toFile(), true);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return files;
  }

  private void visit(File file, boolean isRoot) throws IOException {
    if (file.isFile()) {
      if (file.getPath().endsWith(suffix)) {
        files.add(file.toPath());
      }
      return;
    }
    // This throws for a name that the locale cannot spell, which would otherwise pass for missing.
    Path folder = file.toPath();
    if (!file.isDirectory() || (!isRoot && leadsBack(folder)) || !enter.test(folder)) {
      return;
    }
    String[] names = file.list();
    if (names == null) {
      throw new AccessDeniedException(file.getPath());
    }
    Arrays.sort(names);
    for (String name : names) {
      if (!name.startsWith(".")) {
        visit(new File(file, name), false);
      }
    }
  }

  private static boolean leadsBack(Path folder) throws IOException {
    if (Files.isSymbolicLink(folder)) {
      for (Path above = folder.getParent(); above != null; above = above.getParent()) {
        if (Files.isSameFile(above, folder)) {
          return true;
        }
      }
    }
    return false;
  }
}
