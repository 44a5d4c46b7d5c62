package dev.statecheck.cli.internal.command;

import dev.statecheck.checker.internal.tools.files.AtomicFile;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes a result to a file that an {@link OutputGuard} has passed. */
public final class OutputFile {
  /** As many links in a row as Linux follows. */
  private static final int MAX_LINKS = 40;

  private OutputFile() {}

  /** As {@link #writeQuietly}, and says what it wrote. */
  public static void write(CommandContext context, Path file, byte[] content) {
    writeQuietly(context, file, content);
    context.note("wrote " + context.display(file));
  }

  /** Makes the folder if need be. The file may be a link, a device or a pipe. */
  public static void writeQuietly(CommandContext context, Path file, byte[] content) {
    Path named = context.resolve(file);
    try {
      if (Files.exists(named) && !canBeReplaced(named)) {
        Files.write(named, content);
      } else {
        AtomicFile.write(behindLinks(named), content);
      }
    } catch (IOException e) {
      throw BadInput.cannot("write " + context.display(file), e);
    }
  }

  private static boolean canBeReplaced(Path file) throws IOException {
    // /dev/stdout may lead to a regular file, which the shell holds open.
    return Files.isRegularFile(file)
        && !file.startsWith("/dev")
        && Files.isWritable(file)
        && Files.isWritable(file.toRealPath().resolve("..").normalize());
  }

  /** Where writing to an absolute path would land, even if nothing is there yet. */
  static Path behindLinks(Path file) throws IOException {
    Path at = file;
    for (int links = 0; Files.isSymbolicLink(at) && !Files.exists(at); links++) {
      if (links == MAX_LINKS) {
        throw new FileSystemException(file.toString(), null, "its links form a loop");
      }
      at = at.resolveSibling(Files.readSymbolicLink(at));
    }
    Path folder = at.getParent();
    if (Files.isRegularFile(at) || Files.isDirectory(at) || folder == null) {
      return at.toRealPath();
    }
    return behindLinks(folder).resolve(at.getFileName()).normalize();
  }
}
