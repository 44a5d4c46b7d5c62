package dev.statecheck.cli.internal.diagram.paint;

import dev.statecheck.cli.internal.diagram.layout.Box;
import dev.statecheck.cli.internal.diagram.layout.Point;
import dev.statecheck.cli.internal.diagram.text.Xml;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes SVG that has no script, style sheet or link. A page may restyle it by its classes. */
public final class Svg {
  private final StringBuilder out = new StringBuilder();
  private final Box bounds;

  private Svg(Box bounds) {
    this.bounds = bounds;
  }

  public static String write(Scene scene) {
    Svg svg = new Svg(scene.bounds);
    svg.line(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$s\" height=\"%2$s\" viewBox=\"0 0 %1$s %2$s\" role=\"img\" font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\" stroke-linecap=\"round\" stroke-linejoin=\"round\">",
        number(scene.bounds.width()), number(scene.bounds.height()));
    svg.line("<title>%s</title>", Xml.escape(scene.title));
    svg.line(
        "<rect width=\"100%%\" height=\"100%%\" class=\"f-paper\" fill=\"%s\"/>",
        hex(Colour.PAPER));
    scene.figures.forEach(svg::figure);
    svg.line("</svg>");
    return svg.out.toString();
  }

  private void figure(Figure figure) {
    if (figure instanceof Figure.Layer layer) {
      line("<g class=\"%s\" data-id=\"%s\">", layer.role(), layer.id());
      layer.figures().forEach(this::figure);
      line("</g>");
    } else if (figure instanceof Figure.Rect rect) {
      Box box = rect.bounds();
      line(
          "<rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" rx=\"%s\" class=\"f-%s s-%s\" fill=\"%s\" %s/>",
          number(box.left() - bounds.left()),
          number(box.top() - bounds.top()),
          number(box.width()),
          number(box.height()),
          number(rect.radius()),
          name(rect.fill()),
          name(rect.pen().colour()),
          hex(rect.fill()),
          stroke(rect.pen()));
    } else if (figure instanceof Figure.Path path) {
      List<Point> points = path.curve().points();
      line(
          "<path d=\"M%sC%s\" class=\"s-%s\" fill=\"none\" %s/>",
          points(points.subList(0, 1)),
          points(points.subList(1, points.size())),
          name(path.pen().colour()),
          stroke(path.pen()));
    } else if (figure instanceof Figure.Polygon polygon) {
      line(
          "<polygon points=\"%s\" class=\"f-%s\" fill=\"%s\"/>",
          points(polygon.corners()), name(polygon.fill()), hex(polygon.fill()));
    } else if (figure instanceof Figure.Words words) {
      Typeface typeface = words.typeface();
      line(
          "<text x=\"%s\" y=\"%s\" font-size=\"%s\"%s%s textLength=\"%s\" lengthAdjust=\"spacingAndGlyphs\" xml:space=\"preserve\" class=\"f-%s\" fill=\"%s\">%s</text>",
          number(words.origin().x() - bounds.left()),
          number(words.origin().y() - bounds.top()),
          number(typeface.size()),
          typeface.bold() ? " font-weight=\"bold\"" : "",
          typeface.italic() ? " font-style=\"italic\"" : "",
          number(typeface.width(words.text())),
          name(typeface.colour()),
          hex(typeface.colour()),
          Xml.escape(words.text()));
    }
  }

  private static String stroke(Figure.Pen pen) {
    String dashes = pen.dashes().stream().map(Svg::number).collect(Collectors.joining(" "));
    return "stroke=\"%s\" stroke-width=\"%s\"".formatted(hex(pen.colour()), number(pen.width()))
        + (dashes.isEmpty() ? "" : " stroke-dasharray=\"" + dashes + "\"");
  }

  private String points(List<Point> points) {
    return points.stream()
        .map(point -> number(point.x() - bounds.left()) + "," + number(point.y() - bounds.top()))
        .collect(Collectors.joining(" "));
  }

  private static String number(double value) {
    return BigDecimal.valueOf(Math.round(value * 10), 1).stripTrailingZeros().toPlainString();
  }

  private static String name(Colour colour) {
    return colour.name().toLowerCase(Locale.ROOT);
  }

  private static String hex(Colour colour) {
    return String.format(Locale.ROOT, "#%06x", colour.rgb);
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not on the class path.
  private void line(String format, Object... values) {
    out.append(format.formatted(values)).append('\n');
  }
}
