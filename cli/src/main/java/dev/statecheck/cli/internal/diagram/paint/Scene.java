package dev.statecheck.cli.internal.diagram.paint;

import dev.statecheck.cli.internal.diagram.layout.Box;
import dev.statecheck.cli.internal.diagram.layout.Engines;
import dev.statecheck.cli.internal.diagram.picture.Diagram;
import dev.statecheck.cli.internal.diagram.picture.Picture;
import dev.statecheck.cli.internal.diagram.picture.Sequence;
import java.util.List;

/** A picture as figures in their places, from the back to the front. */
public final class Scene {
  private static final int MARGIN = 16;

  final String title;
  final List<Figure> figures;
  final Box bounds;

  private Scene(Picture picture, List<Figure> figures) {
    this.title = picture.caption().lines().get(0).text();
    this.figures = figures;
    Box tight = Figure.boundsOf(figures).grown(MARGIN);
    this.bounds =
        new Box(tight.left(), tight.top(), Math.ceil(tight.width()), Math.ceil(tight.height()));
  }

  /** With its caption and legend, to stand alone. */
  public static Scene of(Picture picture, Engines engines) {
    return new Scene(picture, Margins.around(picture, body(picture, engines)));
  }

  /** With only its legend, for a page that says the rest. */
  public static Scene withoutCaption(Picture picture, Engines engines) {
    return new Scene(picture, Margins.withLegend(picture, body(picture, engines)));
  }

  private static List<Figure> body(Picture picture, Engines engines) {
    return picture instanceof Diagram diagram
        ? Panels.paint(diagram, engines)
        : new SequencePainter((Sequence) picture).paint();
  }
}
