package dev.statecheck.checker.internal.tools.printed;

import dev.statecheck.checker.internal.value.Text;
import java.util.Locale;

/** Text as Java source, in ASCII, so that it compiles under any encoding. */
final class StringLiterals {
  private StringLiterals() {}

  static String string(String text) {
    return quoted(text, '"');
  }

  static String quoted(String text, char mark) {
    StringBuilder source = new StringBuilder().append(mark);
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      int escape = "\n\r\t\\".indexOf(letter);
      if (escape >= 0 || letter == mark) {
        source.append('\\').append(escape >= 0 ? "nrt\\".charAt(escape) : mark);
      } else if (letter < ' ' || letter > '~') {
        source.append(String.format(Locale.ROOT, "\\u%04x", (int) letter));
      } else {
        source.append(letter);
      }
    }
    return source.append(mark).toString();
  }

  /** The compiler reads an escape even in a comment, where one could end the line. */
  static String comment(String text) {
    return Text.oneLine(text).replace("…", "...").replace("\\u", "\\ u").replaceAll("[^ -~]", "?");
  }
}
