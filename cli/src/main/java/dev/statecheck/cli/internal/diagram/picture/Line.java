package dev.statecheck.cli.internal.diagram.picture;

import dev.statecheck.checker.internal.value.Text;
import java.util.List;

/**
 * One line of a label.
 *
 * @param text holds no line break or other control character
 * @param id names the input that it tells of, so that a trace can point at it; otherwise empty
 */
public record Line(Tone tone, String text, String id) {
  /** A state may hold thousands of elements, which no picture has room for. */
  private static final int MAX_LENGTH = 300;

  public Line {
    text = Text.oneLine(text);
    if (text.codePointCount(0, text.length()) > MAX_LENGTH) {
      text = text.substring(0, text.offsetByCodePoints(0, MAX_LENGTH - 1)) + "…";
    }
  }

  public static Line of(Tone tone, String text) {
    return new Line(tone, text, "");
  }

  public static List<String> texts(List<Line> lines) {
    return lines.stream().map(Line::text).toList();
  }
}
