package dev.statecheck.cli.internal.diagram.text;

import dev.statecheck.checker.internal.value.Text;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes any text safe for Mermaid, which reads labels as its own syntax, Markdown and HTML. */
public final class MermaidText {
  /** Mermaid refuses a longer diagram, unless the page that shows it allows more. */
  public static final int MAX_CHARACTERS = 50_000;

  /** Likewise for the edges of a flowchart. */
  public static final int MAX_EDGES = 500;

  /** Each match is one character that could mean something where it stands. */
  private static final Pattern ACTIVE =
      Pattern.compile(
          String.join(
              "|",
              "[^\\p{L}\\p{M}\\p{N} ,.()\\[\\]/=+!?':_…→·≠≤≥↻-]",
              "(?<![\\p{L}\\p{N}])_|_(?![\\p{L}\\p{N}])", // emphasis
              ":(?! )|(?<=wrap):", // icons, addresses, styles and a message's options
              "^[ =+-]| $|(?<=^\\d{1,9})[.)]", // lists, rules, headings and code
              "(?<=\\])[(:]|(?<=(?i:www))\\.", // links
              "(?<=(?i:direction)) "));

  private MermaidText() {}

  /** One line, for use between double quotes or as a message of a sequence diagram. */
  public static String escape(String text) {
    return ACTIVE
        .matcher(Text.oneLine(text))
        .replaceAll(found -> "#" + found.group().codePointAt(0) + ";")
        // A node breaks its line at \n even when that is an entity, so a word joiner parts the two.
        .replace("#92;n", "#92;#8288;n");
  }

  /** A flowchart's label for a node or an edge, with its quotes. */
  public static String label(List<String> lines) {
    String text = lines.stream().map(MermaidText::escape).collect(Collectors.joining("<br>"));
    return '"' + (text.isEmpty() ? " " : text) + '"';
  }
}
