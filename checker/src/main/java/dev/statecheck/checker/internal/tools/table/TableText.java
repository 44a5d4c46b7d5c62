package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.checker.internal.value.Text;
import java.time.Duration;

/** How values read in a table, and how that text is made less exact for a summary. */
public final class TableText {
  /** The kind of a number, a string or a collection. */
  public static final String PLAIN_VALUE = "value";

  /** What a summary has in place of fields or arguments. */
  public static final String ANY = "(...)";

  private TableText() {}

  /** A spec's or feature's name. */
  public static String name(String name) {
    String text = Text.oneLine(name).strip();
    return text.isEmpty() ? "\"\"" : text;
  }

  static String delay(Duration delay) {
    if (delay.toNanosPart() == 0) {
      return delay.toSeconds() + " s";
    }
    boolean millis = delay.toNanosPart() % 1_000_000 == 0 && Math.abs(delay.toSeconds()) < 1 << 30;
    return millis ? delay.toMillis() + " ms" : delay.toString();
  }

  /**
   * The type or constant that a value's text begins with; "value" if it is a number or the like.
   */
  public static String kind(String text) {
    if (text.isEmpty() || text.charAt(0) == '(') {
      return text;
    }
    int end = 0;
    while (end < text.length() && isNamePart(text.charAt(end))) {
      end++;
    }
    boolean named = end == text.length() || text.charAt(end) == '(';
    return named && Character.isJavaIdentifierStart(text.codePointAt(0))
        ? text.substring(0, end)
        : PLAIN_VALUE;
  }

  private static boolean isNamePart(char letter) {
    // Not the JDK's tables of letters, which grow with its version.
    return letter > 127 || letter == '.' || Character.isJavaIdentifierPart(letter);
  }

  /** {@code a} if it is {@code b}; otherwise what stands for any value of their kind. */
  static String common(String a, String b) {
    return a.equals(b) ? a : kind(a) + ANY;
  }

  /** A note without its arguments: {@code calls search(...)}. */
  public static String outline(String note) {
    int open = note.indexOf('(');
    while (open >= 0 && note.startsWith("()", open)) {
      open = note.indexOf('(', open + 1);
    }
    return open < 0 ? note : note.substring(0, open) + ANY;
  }
}
