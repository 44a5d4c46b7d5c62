package dev.statecheck.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A page that can be followed as a reader would. A block with {@code file=} is written there, or
 * applied if it is a diff. A console block's commands are run; they must end as {@code exit=} says,
 * 0 by default, and print the lines shown, in that order.
 */
record DocsPage(List<CodeBlock> blocks) {
  static DocsPage named(String name) throws IOException {
    return new DocsPage(CodeBlock.in(Files.readString(Path.of("../docs", name))));
  }

  void follow(Terminal terminal) throws Exception {
    for (CodeBlock block : blocks) {
      if (block.language().equals("console")) {
        type(block, terminal);
        continue;
      }
      Path file =
          terminal.file(
              block.setting("file").orElseThrow(() -> new AssertionError("No file= on " + block)));
      Files.createDirectories(file.getParent());
      Files.writeString(
          file, block.language().equals("diff") ? patched(file, block) : block.text());
    }
  }

  private static void type(CodeBlock block, Terminal terminal) throws Exception {
    assertThat(block.text()).startsWith("$ ");
    for (String exchange : block.text().substring(2).split("(?m)^\\$ ", -1)) {
      List<String> lines = exchange.lines().toList();
      String output =
          terminal.expect(Integer.parseInt(block.setting("exit").orElse("0")), lines.get(0));
      List<String> shown =
          lines.stream().skip(1).filter(line -> !line.isBlank() && !line.equals("…")).toList();
      if (!shown.isEmpty()) {
        assertThat(output.lines()).as(lines.get(0)).containsSubsequence(shown);
      }
    }
  }

  private static String patched(Path file, CodeBlock diff) throws IOException {
    String text = Files.readString(file);
    String before = side(diff, "+");
    assertThat(text).containsOnlyOnce(before);
    return text.replace(before, side(diff, "-"));
  }

  private static String side(CodeBlock diff, String without) {
    return diff.text()
        .lines()
        .filter(line -> !line.startsWith(without))
        .map(line -> line.isEmpty() ? "\n" : line.substring(1) + "\n")
        .collect(Collectors.joining());
  }
}
