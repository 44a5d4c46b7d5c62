package dev.statecheck.cli.internal.diagram.paint;

import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.diagram.layout.Box;
import dev.statecheck.cli.internal.diagram.layout.Point;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Paints pixels with Java 2D, which needs fonts but no display. */
public final class Png {
  private static final double SHARP = 2;
  private static final double BARELY_LEGIBLE = 0.75;
  private static final double MAX_PIXELS = 40e6;
  private static final List<String> FAMILIES =
      List.of("Arial", "Liberation Sans", "Helvetica", Font.SANS_SERIF);

  private final Graphics2D canvas;
  private final Set<String> missing = new TreeSet<>();

  private Png(Graphics2D canvas) {
    this.canvas = canvas;
  }

  /** {@code warn} hears of characters that no font has. */
  public static byte[] write(Scene scene, Consumer<String> warn) {
    Box bounds = scene.bounds;
    double scale = Math.min(SHARP, Math.sqrt(MAX_PIXELS / bounds.width() / bounds.height()));
    if (scale < BARELY_LEGIBLE) {
      throw new BadInput("The diagram is too large to be legible as a PNG. Use --format svg.");
    }
    BufferedImage image =
        new BufferedImage(
            (int) (bounds.width() * scale),
            (int) (bounds.height() * scale),
            BufferedImage.TYPE_INT_RGB);
    Png png = new Png(image.createGraphics());
    png.paint(scene, scale);
    if (!png.missing.isEmpty()) {
      warn.accept(
          "No font on this machine has %s, so the PNG shows boxes instead. Install one that does, or use --format svg."
              .formatted(String.join(" ", png.missing)));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private void paint(Scene scene, double scale) {
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    canvas.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    canvas.scale(scale, scale);
    canvas.translate(-scene.bounds.left(), -scene.bounds.top());
    fill(rounded(scene.bounds.grown(2), 0), Colour.PAPER);
    scene.figures.forEach(this::figure);
    canvas.dispose();
  }

  private void figure(Figure figure) {
    if (figure instanceof Figure.Layer layer) {
      layer.figures().forEach(this::figure);
    } else if (figure instanceof Figure.Rect rect) {
      fill(rounded(rect.bounds(), rect.radius()), rect.fill());
      draw(rounded(rect.bounds(), rect.radius()), rect.pen());
    } else if (figure instanceof Figure.Path path) {
      List<Point> at = path.curve().points();
      Path2D curve = from(at.get(0));
      for (int i = 1; i + 2 < at.size(); i += 3) {
        Point end = at.get(i + 2);
        curve.curveTo(
            at.get(i).x(), at.get(i).y(), at.get(i + 1).x(), at.get(i + 1).y(), end.x(), end.y());
      }
      draw(curve, path.pen());
    } else if (figure instanceof Figure.Polygon polygon) {
      Path2D outline = from(polygon.corners().get(0));
      polygon.corners().forEach(corner -> outline.lineTo(corner.x(), corner.y()));
      fill(outline, polygon.fill());
    } else if (figure instanceof Figure.Words words && !words.text().isEmpty()) {
      write(words);
    }
  }

  private void write(Figure.Words words) {
    Graphics2D local = (Graphics2D) canvas.create();
    local.setFont(font(words));
    local.setColor(new Color(words.typeface().colour().rgb));
    double natural =
        local.getFont().getStringBounds(words.text(), local.getFontRenderContext()).getWidth();
    local.translate(words.origin().x(), words.origin().y());
    local.scale(natural > 0 ? words.typeface().width(words.text()) / natural : 1, 1);
    local.drawString(words.text(), 0, 0);
    local.dispose();
  }

  /** The first that is installed and has every character; the last stands for many fonts. */
  private Font font(Figure.Words words) {
    Typeface typeface = words.typeface();
    int style = (typeface.bold() ? Font.BOLD : 0) | (typeface.italic() ? Font.ITALIC : 0);
    for (String family : FAMILIES) {
      Font font = new Font(family, style, typeface.size());
      if (font.getFamily().equals(family) && font.canDisplayUpTo(words.text()) < 0) {
        return font;
      }
    }
    Font any = new Font(Font.SANS_SERIF, style, typeface.size());
    words
        .text()
        .codePoints()
        .filter(point -> !any.canDisplay(point))
        .mapToObj(Character::toString)
        .forEach(missing::add);
    return any;
  }

  private static Path2D from(Point start) {
    Path2D path = new Path2D.Double();
    path.moveTo(start.x(), start.y());
    return path;
  }

  private static java.awt.Shape rounded(Box box, double radius) {
    return new RoundRectangle2D.Double(
        box.left(), box.top(), box.width(), box.height(), 2 * radius, 2 * radius);
  }

  private void fill(java.awt.Shape outline, Colour colour) {
    canvas.setColor(new Color(colour.rgb));
    canvas.fill(outline);
  }

  private void draw(java.awt.Shape outline, Figure.Pen pen) {
    List<Double> dashes = pen.dashes();
    canvas.setColor(new Color(pen.colour().rgb));
    canvas.setStroke(
        new BasicStroke(
            (float) pen.width(),
            BasicStroke.CAP_ROUND,
            BasicStroke.JOIN_ROUND,
            1,
            dashes.isEmpty()
                ? null
                : new float[] {dashes.get(0).floatValue(), dashes.get(1).floatValue()},
            0));
    canvas.draw(outline);
  }
}
