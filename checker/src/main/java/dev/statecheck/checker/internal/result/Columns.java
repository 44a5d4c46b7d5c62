package dev.statecheck.checker.internal.result;

import java.util.ArrayList;
import java.util.List;

/** Measures and wraps a line of text. */
final class Columns {
  private Columns() {}

  /** The most columns that {@code text} can take, in a terminal or in a log. */
  static int width(String text) {
    int width = 0;
    for (int i = 0; i < text.length(); i++) {
      width += widthAt(text, i);
    }
    return width;
  }

  private static int widthAt(String text, int index) {
    char c = text.charAt(index);
    // A log gets a space before the bracket, which would otherwise begin a command to a CI runner.
    boolean defused =
        c == '[' && (text.startsWith("##", index - 2) || text.startsWith("##vso", index - 5));
    return defused || isWide(c) ? 2 : 1;
  }

  /** East Asian scripts and emoji. One past U+FFFF is two chars, so it counts as two already. */
  private static boolean isWide(char c) {
    return (c >= 0x1100 && c <= 0x115f)
        || (c >= 0x231a && c <= 0x23f3)
        || (c >= 0x25fd && c <= 0x27bf)
        || (c >= 0x2b1b && c <= 0xa4cf)
        || (c >= 0xa960 && c <= 0xd7a3)
        || (c >= 0xf900 && c <= 0xfaff)
        || (c >= 0xfe10 && c <= 0xfe6f)
        || (c >= 0xff00 && c <= 0xff60)
        || (c >= 0xffe0 && c <= 0xffe6);
  }

  /**
   * Lines of at most {@code room} columns, broken after a comma if possible. All but the first are
   * indented by two.
   */
  static List<String> wrap(String text, int room) {
    List<String> lines = new ArrayList<>();
    int start = 0;
    do {
      // A CI runner takes a line that begins with two colons for a command.
      String lead = start == 0 ? "" : text.startsWith("::", start) ? "  …" : "  ";
      int end = lineEnd(text, start, room - lead.length());
      lines.add(lead + text.substring(start, end).stripTrailing());
      start = end;
      while (start < text.length() && Character.isSpaceChar(text.charAt(start))) {
        start++;
      }
    } while (start < text.length());
    return lines;
  }

  private static int lineEnd(String text, int start, int room) {
    int end = start;
    int used = 0;
    while (end < text.length() && used + widthAt(text, end) <= room) {
      used += widthAt(text, end++);
    }
    if (end == text.length()) {
      return end;
    }
    String line = text.substring(start, end);
    for (String gap : List.of(", ", " ")) {
      int at = line.lastIndexOf(gap);
      if (at > line.length() / 2) {
        return start + at + gap.length();
      }
    }
    return Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end;
  }
}
