package dev.statecheck.cli.internal.command;

import dev.statecheck.checker.internal.value.Text;
import java.util.regex.Pattern;

/** Puts any text into GitHub's and GitLab's Markdown so that it stays text. */
public final class Markdown {
  /** What could end a code span or a table's cell, or be taken for HTML by a laxer parser. */
  private static final Pattern UNSAFE_IN_SPAN = Pattern.compile("[`|<]");

  private static final Pattern ACTIVE = Pattern.compile("[\\p{Punct}&&[^,()=\"'/-]]");
  private static final Pattern BACKTICKS = Pattern.compile("`+");

  private Markdown() {}

  /** Inline code, fit for a table's cell. Mentions and issue numbers in code link to nothing. */
  public static String code(String text) {
    String line = Text.oneLine(text).strip();
    if (!line.isEmpty() && !UNSAFE_IN_SPAN.matcher(line).find()) {
      return "`" + line + "`";
    }
    return "<code>"
        + ACTIVE.matcher(line).replaceAll(found -> "&#" + found.group().codePointAt(0) + ";")
        + "</code>";
  }

  /** A block whose fence is longer than any that {@code text} holds. */
  public static String block(String language, String text) {
    int longest =
        BACKTICKS.matcher(text).results().mapToInt(r -> r.group().length()).max().orElse(0);
    String fence = "`".repeat(Math.max(3, longest + 1));
    return fence + language + "\n" + text.stripTrailing() + "\n" + fence + "\n";
  }
}
