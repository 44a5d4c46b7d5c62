package dev.statecheck.cli.pictures;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.statecheck.model.Feature;
import dev.statecheck.model.History;
import dev.statecheck.model.Store;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The page's data. What the page does with it is tested in a browser, by .ci/checks/pictures. */
class ReportCommandTest {
  enum State {
    OFF,
    ON
  }

  record Press() {}

  @TempDir Path folder;

  private static JsonNode data(String html) throws IOException {
    String opening = "<script id=\"data\" type=\"application/json\">";
    int start = html.indexOf(opening) + opening.length();
    return new ObjectMapper().readTree(html.substring(start, html.indexOf("</script>", start)));
  }

  private static String recordRun() {
    Feature<State, Press, Void> lamp =
        Feature.builder("lamp", State.class, Press.class)
            .initial(State.OFF)
            .in(State.OFF, off -> off.on(Press.class, State.ON))
            .build();
    History history = History.of(lamp);
    try (Store<State, Press> store = Store.builder(lamp).listener(history).start()) {
      store.dispatch(new Press());
    }
    return history.toJson();
  }

  @Test
  void holdsFindingsTracesAndTheMatrixAndIsTheSameEachTime() throws IOException {
    Studio studio = Studio.with(folder, "Shapes.java");
    studio.output("report Shapes.java --spec call");
    String html = studio.read("statecheck-report.html");
    assertThat(studio.output("report Shapes.java --spec call -o -")).isEqualTo(html);

    JsonNode call = data(html).at("/specs/0");
    assertThat(call.get("verdict").asText()).isEqualTo("violated");
    assertThat(call.at("/views/0/svg").asText()).startsWith("<svg").contains(">Dialling<");
    assertThat(call.at("/findings/0/trace"))
        .extracting(hop -> call.at("/tour/moves/" + hop.get(0) + "/input").asText())
        .containsExactly("start", "DIAL", "BUSY");
    assertThat(call.at("/matrices/0/states/0/cells"))
        .extracting(cell -> cell.get("treatment").asText() + " " + cell.get("arrives"))
        .endsWith("ignored true", "handled true", "unhandled true", "handled true");
  }

  @Test
  void hostileTextCannotLeaveTheData() throws IOException {
    String html = Studio.with(folder, "Hostile.java").output("report Hostile.java -o -");
    assertThat(html.split("<script", -1)).hasSize(3);
    assertThat(html).doesNotContain("<img", "<!--").contains("default-src 'none'");
    assertThat(data(html).toString()).contains("<script>window.hacked = 1</script>", "{{data}}");
  }

  @Test
  void aBrokenSpecIsOnThePageAndFailsTheCommand() throws IOException {
    Studio studio = Studio.with(folder, "Choices.java");
    studio.write(
        "Broken.java",
        """
        class Broken {
          @dev.statecheck.checker.Statecheck
          dev.statecheck.checker.Spec<String, ?> spec() { throw new IllegalStateException("no luck"); }
        }""");
    assertThat(studio.error("report . -o page.html")).contains("no luck");
    JsonNode data = data(studio.read("page.html"));
    assertThat(data.get("specs")).hasSize(2);
    assertThat(data.at("/problems/0").asText()).contains("no luck");
  }

  @Test
  void aRecordedRunNamesItsStatesAsTheDiagramDoes() throws IOException {
    Studio studio = Studio.with(folder, "Lamp.java");
    studio.write("run.json", recordRun());
    JsonNode data = data(studio.output("report Lamp.java --history run.json -o -"));
    assertThat(data.at("/histories/0/steps/0/states/0/kind")).hasToString("[\"ON\"]");
    assertThat(data.at("/specs/0/kinds/1"))
        .hasToString("{\"names\":[\"lamp\",\"ON\"],\"node\":\"s1\"}");
    assertThat(studio.error("report Lamp.java --history run.json -o run.json"))
        .contains("which is an input of this command");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Version": 1      | Version": 2    | has format version 2
          "feature": "lamp", "dropped | "feature": "door", "dropped | is a run of 'door'
          "ignored": false | "ignored": "n" | "ignored" is missing or of the wrong type
          ]}]}             | ]              | it is cut short or is not JSON
          {"format         | [{"format      | it is cut short or is not JSON
          """)
  void refusesADamagedHistory(String good, String bad, String message) throws IOException {
    Studio studio = Studio.with(folder, "Lamp.java");
    studio.write("run.json", recordRun().replace(good, bad));
    assertThat(studio.error("report Lamp.java --history run.json")).contains("run.json", message);
    assertThat(folder.resolve("statecheck-report.html")).doesNotExist();
  }
}
