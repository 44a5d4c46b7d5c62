package dev.statecheck.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.cli.internal.command.JarText;
import dev.statecheck.cli.internal.command.JsonText;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The whole report. Users' text is only in its data, which the script puts into text nodes; and its
 * policy lets nothing else run or load.
 *
 * @param problems what could not be checked
 */
record Page(String tool, List<Section> specs, List<String> problems, List<RecordedRun> histories) {
  private static final List<String> SCRIPTS =
      List.of("dom", "stage", "trail", "findings", "explore", "history", "matrix", "spec", "main");

  String toHtml() {
    String style = resource("report.css");
    String script =
        SCRIPTS.stream()
            .map(name -> resource(name + ".js"))
            .collect(Collectors.joining("\n", "'use strict';\n", ""));
    Map<String, String> parts =
        Map.of(
            "policy",
            "default-src 'none'; img-src data:; style-src %s; script-src %s"
                .formatted(hash(style), hash(script)),
            "style",
            style,
            "script",
            script,
            "data",
            JsonText.forScript(this));
    return Pattern.compile("\\{\\{(\\w+)}}")
        .matcher(resource("report.html"))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(parts.get(slot.group(1)))));
  }

  /** A browser hashes line ends as {@code \n}, whatever a checkout made of them. */
  private static String resource(String name) {
    return JarText.read(Page.class, name).replace("\r\n", "\n");
  }

  private static String hash(String source) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(source.getBytes(UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256.", e);
    }
  }
}
