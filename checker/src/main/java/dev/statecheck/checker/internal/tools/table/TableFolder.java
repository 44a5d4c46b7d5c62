package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.checker.internal.tools.files.AtomicFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The folder of a module's approved tables, one file a spec. Its methods throw {@link
 * TableException} when a file cannot be read or written.
 */
public record TableFolder(Path path) {
  public static final String SUFFIX = ".approved.txt";

  private static final int MAX_NAME = 60;

  /** What {@link #write} did. */
  public enum Written {
    CREATED,
    UPDATED,
    UNCHANGED
  }

  /** Where a Maven or Gradle module keeps them. */
  public static TableFolder ofModule(Path module) {
    return inResources(module.resolve("src/test/resources"));
  }

  /** The one under a source folder of test resources. */
  public static TableFolder inResources(Path resources) {
    return new TableFolder(resources.resolve("statecheck"));
  }

  /**
   * A name of small letters, digits and hyphens is kept. Any other is reduced to those and gets a
   * hash, so that no two specs share a file on any file system.
   */
  public static String fileStem(String spec) {
    StringBuilder slug = new StringBuilder();
    for (int i = 0; i < spec.length() && slug.length() < MAX_NAME; i++) {
      char letter = spec.charAt(i);
      if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9')) {
        slug.append(letter);
      } else if (letter >= 'A' && letter <= 'Z') {
        slug.append((char) (letter - 'A' + 'a'));
      } else if (!slug.isEmpty() && slug.charAt(slug.length() - 1) != '-') {
        slug.append('-');
      }
    }
    if (spec.contentEquals(slug) && !isDeviceOnWindows(spec)) {
      return spec;
    }
    return slug + "_" + Digest.hex(Digest.of(spec)).substring(0, 12);
  }

  public static String fileName(String spec) {
    return fileStem(spec).concat(SUFFIX);
  }

  private static boolean isDeviceOnWindows(String name) {
    return List.of("con", "prn", "aux", "nul").contains(name)
        || (name.length() == 4
            && (name.startsWith("com") || name.startsWith("lpt"))
            && Character.isDigit(name.charAt(3)));
  }

  public Path fileOf(String spec) {
    return path.resolve(fileName(spec));
  }

  /** Empty if the spec has no approved table. */
  public Optional<BehaviourTable> read(String spec) {
    Path file = fileOf(spec);
    return Files.exists(file) ? Optional.of(TableReader.read(file)) : Optional.empty();
  }

  /** The same, but also empty if the table cannot be read. */
  public Optional<BehaviourTable> readIfSound(String spec) {
    try {
      return read(spec);
    } catch (TableException damaged) {
      return Optional.empty();
    }
  }

  /** Replaces the file in one step. One that says the same is left alone; a damaged one is not. */
  public Written write(String spec, BehaviourTable table) {
    Path file = fileOf(spec);
    boolean existed = Files.exists(file);
    try {
      if (existed && TableReader.read(file).withVersion1(table.asVersion1()).equals(table)) {
        return Written.UNCHANGED;
      }
    } catch (TableException damaged) {
      if (damaged.getCause() instanceof TableReader.TooNew) {
        throw damaged;
      }
    }
    try {
      AtomicFile.write(file, TableWriter.write(table).getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new TableException("Cannot write " + file + ": " + reason(e) + ".", e);
    }
    return existed ? Written.UPDATED : Written.CREATED;
  }

  /** The tables that belong to none of {@code specs}, which must be all of the module's. Sorted. */
  public List<Path> orphans(Collection<String> specs) {
    List<Path> orphans = new ArrayList<>();
    if (!Files.isDirectory(path)) {
      return orphans;
    }
    Set<String> owned = new HashSet<>();
    for (String spec : specs) {
      owned.add(fileName(spec));
    }
    try (DirectoryStream<Path> files = Files.newDirectoryStream(path)) {
      for (Path file : files) {
        String name = file.getFileName().toString();
        if (name.endsWith(SUFFIX) && !owned.contains(name)) {
          orphans.add(file);
        }
      }
    } catch (IOException e) {
      throw new TableException("Cannot list " + path + ": " + reason(e) + ".", e);
    }
    Collections.sort(orphans);
    return orphans;
  }

  /** What to tell the user of one of the {@link #orphans}. */
  public static String describeOrphan(Path file) {
    return file
        + " belongs to no spec. If its spec was renamed or removed, delete it, or run `statecheck approve --prune`.";
  }

  static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file";
    } else if (e instanceof AccessDeniedException) {
      return "permission is denied";
    } else if (e instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is not a folder";
    }
    return String.valueOf(e instanceof FileSystemException f ? f.getReason() : e.getMessage());
  }
}
