package dev.statecheck.cli.internal.diagram;

import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.ExitCode;
import dev.statecheck.cli.internal.command.LogLines;
import dev.statecheck.cli.internal.command.OutputFile;
import dev.statecheck.cli.internal.diagram.MarkdownFile.Block;
import dev.statecheck.cli.internal.diagram.chart.DrawableSpec;
import dev.statecheck.cli.internal.diagram.picture.Picture;
import dev.statecheck.cli.internal.input.InputOptions;
import dev.statecheck.cli.internal.input.LoadedSpec;
import dev.statecheck.cli.internal.input.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Redraws the marked blocks of Markdown files. If any cannot be drawn, no file is touched. */
final class MarkdownUpdate {
  private final CommandContext context;
  private final Map<Path, MarkdownFile> files = new LinkedHashMap<>();
  private final Map<Block, String> drawn = new HashMap<>();

  MarkdownUpdate(CommandContext context, List<Path> paths) {
    this.context = context;
    for (Path path : paths) {
      Path file = context.resolve(path);
      try {
        files.put(file, new MarkdownFile(context.display(file), Files.readAllBytes(file)));
      } catch (IOException e) {
        throw BadInput.cannot("read " + context.display(file), e);
      }
    }
  }

  int run(InputOptions inputs, boolean onlyCheck) {
    List<Block> blocks =
        files.values().stream()
            .flatMap(file -> file.blocks().stream())
            .filter(
                b -> inputs.specNames().isEmpty() || inputs.specNames().contains(b.marker().spec()))
            .toList();
    try (Workspace workspace = inputs.load(context)) {
      requireSpecs(blocks, workspace);
      workspace.specs().forEach(spec -> draw(workspace, spec, blocks));
      if (workspace.printProblems()) {
        return ExitCode.BAD_INPUT;
      }
    }
    boolean stale = false;
    for (Map.Entry<Path, MarkdownFile> entry : files.entrySet()) {
      stale |= update(entry.getKey(), entry.getValue(), onlyCheck);
    }
    return stale && onlyCheck ? ExitCode.FINDING : ExitCode.OK;
  }

  private static void requireSpecs(List<Block> blocks, Workspace workspace) {
    List<String> known = workspace.names();
    if (blocks.isEmpty()) {
      throw new BadInput("No marked block draws a spec that --spec names.");
    }
    for (Block block : blocks) {
      if (!known.contains(block.marker().spec())) {
        workspace.printProblems();
        throw new BadInput(
            "%s: there is no spec named '%s'. The specs are: %s."
                .formatted(
                    block.marker().where(), block.marker().spec(), String.join(", ", known)));
      }
    }
  }

  private void draw(Workspace workspace, LoadedSpec spec, List<Block> blocks) {
    List<Block> own = blocks.stream().filter(b -> b.marker().spec().equals(spec.name())).toList();
    if (!own.isEmpty()) {
      DrawableSpec.check(workspace, spec, drawable -> own.forEach(block -> draw(block, drawable)));
    }
  }

  private void draw(Block block, DrawableSpec drawable) {
    Marker marker = block.marker();
    try {
      Picture picture = marker.view().draw(drawable, marker.finding());
      drawn.put(block, PictureFormat.mermaid(picture, context));
    } catch (View.Unsuitable e) {
      throw new BadInput(marker.where() + ": " + e.getMessage(), e);
    }
  }

  /** Returns whether the file was out of date. */
  private boolean update(Path path, MarkdownFile file, boolean onlyCheck) {
    Map<Block, String> stale = new LinkedHashMap<>();
    for (Block block : file.blocks()) {
      String mermaid = drawn.get(block);
      if (mermaid != null && !file.holds(block, mermaid)) {
        stale.put(block, mermaid);
      }
    }
    if (stale.isEmpty()) {
      say(context.display(path) + " is up to date.");
    } else if (onlyCheck) {
      for (Block block : stale.keySet()) {
        say(
            "%s: the diagram of '%s' is out of date. Run this command without --check."
                .formatted(block.marker().where(), block.marker().spec()));
      }
    } else {
      OutputFile.write(context, path, file.with(stale));
    }
    return !stale.isEmpty();
  }

  private void say(String line) {
    context.out().print(LogLines.defuse(Text.oneLine(line)) + "\n");
  }
}
