package dev.statecheck.cli.internal.diagram;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.command.Problem;
import dev.statecheck.cli.internal.diagram.layout.Engines;
import dev.statecheck.cli.internal.diagram.paint.Png;
import dev.statecheck.cli.internal.diagram.paint.Scene;
import dev.statecheck.cli.internal.diagram.paint.Svg;
import dev.statecheck.cli.internal.diagram.picture.Abridgement;
import dev.statecheck.cli.internal.diagram.picture.Diagram;
import dev.statecheck.cli.internal.diagram.picture.Picture;
import dev.statecheck.cli.internal.diagram.text.Dot;
import dev.statecheck.cli.internal.diagram.text.Mermaid;
import dev.statecheck.cli.internal.diagram.text.MermaidText;
import dev.statecheck.cli.internal.diagram.text.PlantUml;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What a picture is written as. */
enum PictureFormat {
  SVG(".svg"),
  PNG(".png"),
  DOT(".dot .gv"),
  MERMAID(".mmd .mermaid"),
  PLANTUML(".puml .plantuml");

  private final String extensions;

  PictureFormat(String extensions) {
    this.extensions = extensions;
  }

  static Optional<PictureFormat> ofFile(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return Stream.of(values())
        .filter(format -> format.extensions().stream().anyMatch(lower::endsWith))
        .findFirst();
  }

  /** The usual one first. */
  List<String> extensions() {
    return List.of(extensions.split(" "));
  }

  /** DOT has no sequence diagrams, which callers must rule out. */
  byte[] write(Picture picture, Engines engines, CommandContext context) {
    return switch (this) {
      case SVG -> Svg.write(scene(picture, engines, context)).getBytes(UTF_8);
      case PNG ->
          Png.write(scene(picture, engines, context), text -> context.warn(Problem.of(text)));
      case DOT -> Dot.write((Diagram) picture).getBytes(UTF_8);
      case MERMAID -> mermaid(picture, context).getBytes(UTF_8);
      case PLANTUML -> PlantUml.write(picture).getBytes(UTF_8);
    };
  }

  private static Scene scene(Picture picture, Engines engines, CommandContext context) {
    Optional<Abridgement> abridged = Abridgement.of(picture);
    abridged.ifPresent(
        cut -> context.warn(Problem.of("'" + picture.caption().name() + "': " + cut.remark())));
    return Scene.of(abridged.isPresent() ? abridged.get().part() : picture, engines);
  }

  static String mermaid(Picture picture, CommandContext context) {
    String text = Mermaid.write(picture);
    if (!Mermaid.fits(picture, text)) {
      context.warn(
          Problem.of(
              "The diagram of '%s' is past Mermaid's default limits of %d edges and %d characters, so GitHub and GitLab will not show it. Use --format svg."
                  .formatted(
                      picture.caption().name(),
                      MermaidText.MAX_EDGES,
                      MermaidText.MAX_CHARACTERS)));
    }
    return text;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
