package dev.statecheck.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.statecheck.compatibility.Workspace.Output;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class HistoryTest extends WithFixtures {
  private Output report() {
    return workspace.run(
        "report", "sound/Office.java", "--spec", "office", "--history", "history.json", "-o", "-");
  }

  @Test
  void theReportHasEveryStep() throws IOException {
    JsonNode steps = new ObjectMapper().readTree(workspace.read("history.json")).path("steps");

    Output report = report();

    assertExit(0, report);
    assertThat(steps).hasSize(9);
    for (JsonNode step : steps) {
      assertThat(report.out())
          .contains(step.path("time").asText(), step.path("action").asText())
          .contains(step.findValuesAsText("value"));
    }
  }

  @Test
  void aHistoryThatLacksAFieldIsRefused() throws IOException {
    workspace.replace("history.json", "\"receiver\"", "\"sender\"");

    Output report = report();

    assertExit(2, report);
    assertThat(report.err()).contains("history.json", "receiver");
  }

  @Test
  void theSameRunIsWrittenAsTheReleaseWroteIt() throws Exception {
    assertThat(JsonDifferences.between(workspace.read("history.json"), workspace.recordHistory()))
        .isEmpty();
  }

  @Test
  void aChangedRunIsNot() throws Exception {
    workspace.replace("sound/Office.java", "new In(\"ada\")", "new In(\"bob\")");

    assertThat(JsonDifferences.between(workspace.read("history.json"), workspace.recordHistory()))
        .anyMatch(difference -> difference.endsWith("and is \"In[user=bob]\""));
  }
}
