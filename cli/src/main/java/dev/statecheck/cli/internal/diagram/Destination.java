package dev.statecheck.cli.internal.diagram;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.OutputFile;
import dev.statecheck.cli.internal.diagram.paint.Fonts;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where pictures go, and in which format. Making one checks both, before any search begins. */
final class Destination {
  private static final int MAX_NAME = 60;

  final PictureFormat format;
  final boolean isFolder;

  private final CommandContext context;
  private final @Nullable Path path;
  private final Set<String> taken = new HashSet<>();

  Destination(CommandContext context, @Nullable String output, @Nullable PictureFormat asked) {
    this.context = context;
    if (output == null || output.equals("-")) {
      path = null;
      isFolder = false;
    } else {
      path = parse(output);
      isFolder =
          output.endsWith("/")
              || output.endsWith(File.separator)
              || Files.isDirectory(context.resolve(path));
    }
    format =
        path == null || isFolder
            ? Objects.requireNonNullElse(asked, PictureFormat.MERMAID)
            : formatOf(path, asked);
    if (format == PictureFormat.PNG) {
      if (path == null && context.terminal()) {
        throw new BadInput("A terminal cannot show a PNG. Add -o FILE.png.");
      }
      Fonts.require();
    }
  }

  private static Path parse(String output) {
    try {
      return Path.of(output);
    } catch (InvalidPathException e) {
      throw new BadInput("-o %s is not a path: %s.".formatted(output, e.getReason()), e);
    }
  }

  private PictureFormat formatOf(Path file, @Nullable PictureFormat asked) {
    OutputFile.requireNotSource(context, file);
    PictureFormat named = PictureFormat.ofFile(file.toString()).orElse(asked);
    if (named == null) {
      throw new BadInput(
          "The name %s does not tell the format. End it in .svg, .png, .dot, .mmd or .puml, in / for a folder, or add --format."
              .formatted(file));
    }
    if (asked != null && asked != named) {
      throw new BadInput(
          "--format is %s, but %s is named like %s. Change one of them."
              .formatted(asked, file, named));
    }
    return named;
  }

  void write(String spec, byte[] content) {
    if (path == null) {
      context.out().writeBytes(content);
    } else {
      OutputFile.write(context, isFolder ? path.resolve(fileName(spec)) : path, content);
    }
  }

  /** Safe on any file system, and distinct also where case is ignored. */
  private String fileName(String spec) {
    String safe = spec.replaceAll("[^A-Za-z0-9._-]|^[.-]", "_");
    String stem = safe.substring(0, Math.min(safe.length(), MAX_NAME));
    String name = stem;
    for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
      name = stem + "-" + number;
    }
    return name + format.extensions().get(0);
  }
}
