package dev.statecheck.cli.internal.diagram;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.cli.internal.command.BadInput;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A Markdown file with marked blocks. Every byte outside them is kept, whatever its encoding. */
final class MarkdownFile {
  private static final Pattern LINE = Pattern.compile("([^\\r\\n]*)(\\r\\n|\\r|\\n|\\z)");
  private static final Pattern FENCE =
      Pattern.compile("\\s*(`{3,}(?!.*`)|~{3,})(.*)", Pattern.DOTALL);
  private static final Pattern COMMENT =
      Pattern.compile(
          "(?:\u00ef\u00bb\u00bf)?([ \\t]*)<!--\\s*statecheck:(\\S*?)(\\s.*?)?-->\\s*",
          Pattern.DOTALL);

  /** What lies between two markers, with the indent and line ending of the first. */
  record Block(Marker marker, int start, int end, String indent, String newline) {}

  /** One character for each byte. */
  private final String text;

  private final List<Block> blocks = new ArrayList<>();

  MarkdownFile(String name, byte[] content) {
    text = new String(content, ISO_8859_1);
    if (text.indexOf('\0') >= 0) {
      throw new BadInput(name + " is binary or UTF-16. Save it as UTF-8.");
    }
    Block open = null;
    String fence = "";
    Matcher line = LINE.matcher(text);
    for (int number = 1; line.find(); number++) {
      Matcher comment = COMMENT.matcher(line.group(1));
      // Within a block a marker counts even in code, or a damaged block could swallow the next.
      if (!comment.matches() || (open == null && !fence.isEmpty())) {
        fence = fenceAfter(fence, line.group(1));
        continue;
      }
      String where = name + ":" + number;
      if (comment.group(2).equals("end") && open != null) {
        blocks.add(new Block(open.marker, open.start, line.start(), open.indent, open.newline));
        open = null;
        fence = "";
      } else if (open != null) {
        break;
      } else if (comment.group(2).equals("diagram")) {
        String settings = comment.group(3) == null ? "" : comment.group(3);
        Marker marker = Marker.parse(where, new String(settings.getBytes(ISO_8859_1), UTF_8));
        open = new Block(marker, line.end(), line.end(), comment.group(1), line.group(2));
      } else {
        throw new BadInput(
            "%s: expected a marker that opens a block, as in %s.".formatted(where, Marker.EXAMPLE));
      }
    }
    if (open != null) {
      throw new BadInput(
          "%s: the block has no end. Add the line %s after it."
              .formatted(open.marker.where(), Marker.END));
    }
    if (blocks.isEmpty()) {
      throw new BadInput(
          "%s has no marked block. Put these two lines where a diagram belongs:\n%s\n%s"
              .formatted(name, Marker.EXAMPLE, Marker.END));
    }
  }

  /** The fence that is open after {@code line}; empty outside code. */
  private static String fenceAfter(String open, String line) {
    Matcher fence = FENCE.matcher(line);
    if (!fence.matches()) {
      return open;
    } else if (open.isEmpty()) {
      return fence.group(1);
    }
    return fence.group(1).startsWith(open) && fence.group(2).isBlank() ? "" : open;
  }

  List<Block> blocks() {
    return blocks;
  }

  /** Line endings do not count: git changes them. */
  boolean holds(Block block, String mermaid) {
    return text.substring(block.start, block.end)
        .lines()
        .toList()
        .equals(fenced(block, mermaid).lines().toList());
  }

  /** The file with the Mermaid of some blocks replaced. */
  byte[] with(Map<Block, String> diagrams) {
    StringBuilder changed = new StringBuilder();
    int done = 0;
    for (Block block : blocks) {
      String mermaid = diagrams.get(block);
      if (mermaid != null) {
        changed.append(text, done, block.start).append(fenced(block, mermaid));
        done = block.end;
      }
    }
    return changed.append(text, done, text.length()).toString().getBytes(ISO_8859_1);
  }

  private static String fenced(Block block, String mermaid) {
    String lines =
        ("```mermaid\n" + mermaid + "```")
            .lines()
            .map(line -> block.indent + line + block.newline)
            .collect(Collectors.joining());
    return new String(lines.getBytes(UTF_8), ISO_8859_1);
  }
}
