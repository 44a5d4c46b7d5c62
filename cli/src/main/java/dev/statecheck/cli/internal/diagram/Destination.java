package dev.statecheck.cli.internal.diagram;

import dev.statecheck.checker.internal.tools.table.TableFolder;
import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.OutputFile;
import dev.statecheck.cli.internal.command.OutputGuard;
import dev.statecheck.cli.internal.diagram.paint.Fonts;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where pictures go, and in which format. Making one checks both, before any search begins. */
final class Destination {

  final PictureFormat format;
  final boolean isFolder;

  private final CommandContext context;
  private final @Nullable Path path;
  private final OutputGuard guard;

  Destination(
      CommandContext context,
      OutputGuard guard,
      @Nullable String output,
      @Nullable PictureFormat asked) {
    this.context = context;
    this.guard = guard;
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
    guard.claim("-o", file);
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

  /** Checks the files that these specs would get in a folder. */
  void claim(List<String> specs) {
    if (path != null && isFolder) {
      for (String spec : specs) {
        guard.claim("-o", path.resolve(fileName(spec)));
      }
    }
  }

  void write(String spec, byte[] content) {
    if (path == null) {
      context.out().writeBytes(content);
    } else {
      OutputFile.write(context, isFolder ? path.resolve(fileName(spec)) : path, content);
    }
  }

  /** As the spec's table is named: safe on any file system, whatever other specs there are. */
  private String fileName(String spec) {
    return TableFolder.fileStem(spec) + format.extensions().get(0);
  }
}
