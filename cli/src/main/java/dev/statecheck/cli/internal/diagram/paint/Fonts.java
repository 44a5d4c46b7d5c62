package dev.statecheck.cli.internal.diagram.paint;

import dev.statecheck.cli.internal.command.BadInput;
import java.awt.Font;
import java.awt.font.FontRenderContext;

/** Java 2D fails in many obscure ways on a machine that lacks fonts or the libraries for them. */
public final class Fonts {
  private Fonts() {}

  /**
   * Call this before {@link Png} is loaded.
   *
   * @throws BadInput if text cannot be painted
   */
  public static void require() {
    try {
      Probe.measure();
    } catch (RuntimeException | LinkageError | InternalError e) {
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new BadInput(
          """
          A PNG needs fonts, and Java finds none that it can use (%s).
          Install fontconfig and a font, such as Debian's fontconfig and fonts-liberation, or use --format svg, which needs neither."""
              .formatted(cause.getMessage() == null ? cause : cause.getMessage()),
          e);
    }
  }

  /** A class of its own, so that a runtime without java.desktop fails inside the try. */
  private static final class Probe {
    static void measure() {
      Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
      if (font.getStringBounds("x", new FontRenderContext(null, true, true)).getWidth() <= 0) {
        throw new IllegalStateException("text has no width");
      }
    }
  }
}
