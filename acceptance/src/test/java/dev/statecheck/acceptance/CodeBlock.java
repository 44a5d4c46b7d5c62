package dev.statecheck.acceptance;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A fenced block of a Markdown page.
 *
 * @param settings what follows the language, such as {@code file=pom.xml}; readers do not see it
 */
record CodeBlock(String language, String settings, String text) {
  private static final Pattern FENCED =
      Pattern.compile("(?ms)^(`{3,})(\\w*)([^\\n]*)\\n(.*?)^\\1$");

  static List<CodeBlock> in(String markdown) {
    return FENCED
        .matcher(markdown)
        .results()
        .map(block -> new CodeBlock(block.group(2), block.group(3), block.group(4)))
        .toList();
  }

  Optional<String> setting(String name) {
    return Pattern.compile(name + "=(\\S+)")
        .matcher(settings)
        .results()
        .findFirst()
        .map(s -> s.group(1));
  }
}
