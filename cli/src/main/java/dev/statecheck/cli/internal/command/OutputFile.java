package dev.statecheck.cli.internal.command;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;

/** Writes a result to the file that the user named. */
public final class OutputFile {
  private OutputFile() {}

  /** Refuses a slip that would replace something written by hand. */
  public static void requireNotSource(CommandContext context, Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (name.matches(".*(\\.(java|md|markdown|gradle|kts)|pom\\.xml)")
        && Files.exists(context.resolve(file))) {
      throw new BadInput(
          "-o would replace all of %s. Name another file%s."
              .formatted(
                  context.display(file),
                  name.endsWith(".md") ? ", or use diagram --markdown for a block in it" : ""));
    }
  }

  /** Says what it wrote. A failure leaves the old file as it was. */
  public static void write(CommandContext context, Path file, byte[] content) {
    Path target = context.resolve(file);
    if (Files.isRegularFile(target)) {
      try {
        replace(target.toRealPath(), content);
      } catch (IOException e) {
        throw BadInput.cannot("write " + context.display(file), e);
      }
    } else {
      writeInPlace(context, file, content);
    }
    context.note("wrote " + context.display(file));
  }

  /** Makes the folder if need be. The file may be a device or a pipe. */
  public static void writeInPlace(CommandContext context, Path file, byte[] content) {
    Path target = context.resolve(file);
    try {
      Path folder = target.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.write(target, content);
    } catch (IOException e) {
      throw BadInput.cannot("write " + context.display(file), e);
    }
  }

  private static void replace(Path target, byte[] content) throws IOException {
    if (!Files.isWritable(target)) {
      throw new AccessDeniedException(target.toString());
    }
    Path draft = Files.createTempFile(target.getParent(), ".statecheck", ".tmp");
    try {
      // The copy brings the file's permissions along.
      Files.copy(
          target, draft, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.COPY_ATTRIBUTES);
      Files.write(draft, content);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
