package dev.statecheck.cli.internal.diagram.picture;

import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.command.Excerpt;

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
    text = Excerpt.of(Text.oneLine(text), MAX_LENGTH);
  }

  public static Line of(Tone tone, String text) {
    return new Line(tone, text, "");
  }
}
