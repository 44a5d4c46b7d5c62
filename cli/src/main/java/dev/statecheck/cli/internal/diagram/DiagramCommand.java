package dev.statecheck.cli.internal.diagram;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.ExitCode;
import dev.statecheck.cli.internal.command.Subcommand;
import dev.statecheck.cli.internal.diagram.chart.DrawableSpec;
import dev.statecheck.cli.internal.diagram.layout.Engines;
import dev.statecheck.cli.internal.diagram.picture.Picture;
import dev.statecheck.cli.internal.input.InputOptions;
import dev.statecheck.cli.internal.input.LoadedSpec;
import dev.statecheck.cli.internal.input.Workspace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code statecheck diagram}. It is no gate: a picture of a violated spec is a success. */
@Command(
    name = "diagram",
    description = "Draw a spec's explored graph, with its findings.",
    footer = {
      "",
      "Examples:",
      "  statecheck diagram Loader.java -o loader.svg",
      "  statecheck diagram --spec shop --view overview",
      "  statecheck diagram --format png -o target/diagrams/",
      "  statecheck diagram --markdown README.md --check"
    })
public final class DiagramCommand implements Subcommand {
  @Mixin private InputOptions inputs = new InputOptions();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "${COMPLETION-CANDIDATES}. Default: by the name of the file, or else mermaid.")
  private @Nullable PictureFormat format;

  @Option(
      names = "--view",
      paramLabel = "VIEW",
      description =
          "kinds (a node for each kind of state; the default), concrete (one for each value), overview (who reads and sends what) or sequence (a counterexample).")
  private @Nullable View view;

  @Option(
      names = "--finding",
      paramLabel = "NAME",
      description = "Whose trace to draw: a rule, a subject or RULE:SUBJECT. Default: the first.")
  private @Nullable String finding;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write here, not to standard output. A FOLDER/ gets one file for each spec.")
  private @Nullable String output;

  @Option(
      names = "--markdown",
      paramLabel = "FILE",
      description = "Bring the marked blocks of this file up to date. May be repeated.")
  private List<Path> markdown = new ArrayList<>();

  @Option(
      names = "--check",
      description = "With --markdown: change nothing, and exit with 1 if a block is out of date.")
  private boolean check;

  @Override
  public int run(CommandContext context) {
    if (!markdown.isEmpty()) {
      if (output != null
          || view != null
          || finding != null
          || (format != null && format != PictureFormat.MERMAID)) {
        throw new BadInput(
            "--markdown writes Mermaid into the file, and each block's marker says what to draw. Leave out -o, --format, --view and --finding.");
      }
      return new MarkdownUpdate(context, markdown).run(inputs, check);
    }
    if (check) {
      throw new BadInput("--check needs the file to check: add --markdown FILE.");
    }
    Destination destination =
        new Destination(context, inputs.outputGuard(context, List.of()), output, format);
    if (view == View.SEQUENCE && destination.format == PictureFormat.DOT) {
      throw new BadInput("DOT has no sequence diagrams. Use svg, png, mermaid or plantuml.");
    }
    try (Workspace workspace = inputs.load(context)) {
      boolean several = workspace.specs().size() > 1;
      if (several && !destination.isFolder) {
        workspace.printProblems();
        throw new BadInput(
            "There are %d specs: %s. Choose one with --spec NAME, or draw them all with -o FOLDER/."
                .formatted(workspace.specs().size(), String.join(", ", workspace.names())));
      }
      destination.claim(workspace.names());
      List<Picture> pictures = draw(workspace, context, several);
      boolean problems = workspace.printProblems();
      if (pictures.isEmpty() && !problems) {
        throw new BadInput("No spec has such a picture, so nothing was written.");
      }
      Engines engines = new Engines(context);
      for (Picture picture : pictures) {
        destination.write(
            picture.caption().name(), destination.format.write(picture, engines, context));
      }
      return problems ? ExitCode.BAD_INPUT : ExitCode.OK;
    }
  }

  private List<Picture> draw(Workspace workspace, CommandContext context, boolean maySkip) {
    List<Picture> pictures = new ArrayList<>();
    for (LoadedSpec spec : workspace.specs()) {
      DrawableSpec.check(
          workspace,
          spec,
          drawable -> {
            try {
              pictures.add(Objects.requireNonNullElse(view, View.KINDS).draw(drawable, finding));
              if (view == null && View.suitsConcrete(drawable)) {
                context.note("'" + spec.name() + "' has one kind of state; try --view concrete");
              }
            } catch (View.Unsuitable e) {
              if (!maySkip) {
                throw e;
              }
              context.note("skipped: " + e.getMessage());
            }
          });
    }
    return pictures;
  }
}
