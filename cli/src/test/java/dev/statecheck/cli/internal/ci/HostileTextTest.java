package dev.statecheck.cli.internal.ci;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.statecheck.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

/** One run of the command writes every format, for specs full of text that could break them. */
class HostileTextTest {
  @TempDir static Path folder;
  private static String log;

  @BeforeAll
  static void verify() throws IOException {
    try (InputStream source = HostileTextTest.class.getResourceAsStream("Hostile.java")) {
      Files.copy(source, folder.resolve("Hostile.java"));
    }
    Files.createDirectory(folder.resolve(".git"));
    List<String> args = new ArrayList<>(List.of("verify", "--max-states", "100", "Hostile.java"));
    for (String format : List.of("sarif", "gitlab", "junit", "markdown")) {
      args.addAll(List.of("--report", format + "=" + format));
    }
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    int code = Main.run(args, printed, printed, Map.of("GITHUB_ACTIONS", "true"), folder);
    log = printed.toString(UTF_8);
    assertThat(code).as(log).isEqualTo(2);
  }

  @Test
  void theLogHoldsOnlyOurOwnCommands() {
    assertThat(log.lines().filter(line -> line.strip().startsWith("::")))
        .hasSize(4)
        .allMatch(
            line -> line.matches("::(error|notice) file=Hostile.java,line=\\d+,title=[^:,]*::.*"));
    assertThat(log.lines().filter(line -> !line.startsWith("::")))
        .noneMatch(line -> line.contains("##["));
  }

  @Test
  void sarifHasATraceOnTheHandlersLines() throws IOException {
    JsonNode results = json("sarif").at("/runs/0/results");

    assertThat(results.findValuesAsText("ruleId"))
        .containsExactly("not-checked", "impossible-state", "incomplete");
    assertThat(json("sarif").at("/runs/0/properties/acceptedResults").findValuesAsText("ruleId"))
        .containsExactly("impossible-state");
    assertThat(results.at("/1/message/text").asText()).contains("<script>", "{{0}}", "[a] (b)");
    JsonNode flow = results.at("/1/codeFlows/0/threadFlows/0/locations");
    assertThat(flow.findValuesAsText("text")).hasSize(3).startsWith("Starts in Default");
    assertThat(flow.findValuesAsText("text").get(1)).startsWith("1. Say(").contains("→ Größe(");
    assertThat(flow.findValuesAsText("startLine")).endsWith("24", "25");
    assertThat(flow.findValuesAsText("uri")).containsOnly("Hostile.java");
  }

  @Test
  void codeQualityHasAFingerprintForEach() throws IOException {
    JsonNode issues = json("gitlab");

    assertThat(issues.findValuesAsText("severity"))
        .containsExactly("blocker", "critical", "major", "info");
    assertThat(issues.findValuesAsText("fingerprint")).hasSize(4).doesNotHaveDuplicates();
    assertThat(issues.findValuesAsText("path")).containsOnly("Hostile.java");
  }

  @Test
  void junitXmlIsWellFormed() throws Exception {
    Document xml =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("junit").toFile());

    assertThat(xml.getElementsByTagName("testcase").getLength()).isEqualTo(5);
    assertThat(xml.getElementsByTagName("error").getLength()).isEqualTo(2);
    assertThat(xml.getElementsByTagName("failure").item(0).getTextContent())
        .contains("<script>]]></script> &", "::error", "##[error]", "😀");
  }

  @Test
  void markdownHasUsersTextOnlyInFences() throws IOException {
    String page = Files.readString(folder.resolve("markdown"));

    assertThat(page.replaceAll("(?ms)^(`{3,})text$.*?^\\1$", "").strip())
        .isEqualTo(
            "### ❌ statecheck: 1 error, 1 finding, 1 spec incomplete, 1 accepted finding, 1 spec verified");
  }

  private static JsonNode json(String file) throws IOException {
    return new ObjectMapper().readTree(folder.resolve(file).toFile());
  }
}
