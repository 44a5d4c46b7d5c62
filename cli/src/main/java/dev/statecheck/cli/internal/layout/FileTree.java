package dev.statecheck.cli.internal.layout;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Lists a folder's contents: through links, sorted, and without hidden files. */
public final class FileTree {
  private FileTree() {}

  /** The files whose name ends in {@code suffix}; none if {@code root} does not exist. */
  public static List<Path> files(Path root, String suffix) {
    return files(root, folder -> true).stream().filter(f -> f.toString().endsWith(suffix)).toList();
  }

  /** {@code enter} is asked about every folder, {@code root} too. {@code root} may be a file. */
  public static List<Path> files(Path root, Predicate<Path> enter) {
    List<Path> files = new ArrayList<>();
    SimpleFileVisitor<Path> visitor =
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
            return isShown(folder) && enter.test(folder)
                ? FileVisitResult.CONTINUE
                : FileVisitResult.SKIP_SUBTREE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (isShown(file) && attributes.isRegularFile()) {
              files.add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException e) throws IOException {
            if (e instanceof NoSuchFileException
                || e instanceof FileSystemLoopException
                || !isShown(file)) {
              return FileVisitResult.CONTINUE;
            }
            throw e;
          }

          private boolean isShown(Path path) {
            return path.equals(root) || !path.getFileName().toString().startsWith(".");
          }
        };
    try {
      Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, visitor);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    files.sort(null);
    return files;
  }
}
