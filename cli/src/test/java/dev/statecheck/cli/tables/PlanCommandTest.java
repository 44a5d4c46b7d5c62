package dev.statecheck.cli.tables;

import static dev.statecheck.cli.tables.Project.lamp;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.statecheck.cli.tables.Project.Run;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanCommandTest {
  private static Project project;

  @BeforeAll
  static void compile(@TempDir Path folder) throws IOException {
    project = new Project(folder).with(lamp("lamp", "OFF"));
  }

  @Test
  void printsEachTestThenTheCoverage() {
    Run run = project.run("plan");

    assertThat(run.code()).isZero();
    assertThat(run.out())
        .isEqualTo(
            """
            lamp  test 1: Press 3 times ends in OFF
                 OFF
              1  Press  → DIM
              2  Press  → ON
              3  Press  → OFF

            ✓ lamp  1 test of 3 steps covers 3 of 3 transitions, in the fewest steps possible

            """);
  }

  @Test
  void jsonHasStepsShapedLikeATrace() throws IOException {
    String out = project.run("plan", "--format", "json", "--coverage", "states").out();

    ObjectMapper json = new ObjectMapper();
    assertThat(json.readTree(out))
        .isEqualTo(
            json.readTree(
                """
                {"formatVersion": 1, "specs": [{"name": "lamp", "notes": [],
                  "coverage": {"of": "states", "covered": 3, "total": 3, "fewestSteps": false},
                  "tests": [{"name": "Press 2 times ends in ON", "start": "OFF", "steps": [
                    {"action": "Press", "state": "DIM", "notes": []},
                    {"action": "Press", "state": "ON", "notes": []}]}]}]}
                """));
  }

  @Test
  void saysWhatACapLeavesOut() {
    assertThat(project.run("plan", "--max-steps", "2").out())
        .contains(
            "! lamp  1 test of 2 steps covers 2 of 3 transitions\n",
            "no test of at most 2 steps can reach the remaining 1 transition");
  }

  @Test
  void anIncompleteSearchHasNoPlan() throws IOException {
    Run run = project.run("plan", "--format", "json", "--max-states", "2");

    JsonNode spec = new ObjectMapper().readTree(run.out()).at("/specs/0");
    assertThat(run.code()).isEqualTo(3);
    assertThat(spec.has("coverage")).isFalse();
    assertThat(spec.at("/notes/0").asText()).contains("not explored whole");
  }

  @Test
  void refusesBadOptions() {
    assertThat(project.run("plan", "--coverage", "edges"))
        .isEqualTo(
            new Run(
                2,
                "",
                "error: There is no coverage 'edges'. Choose from: states, transitions, transition-pairs, kinds.\n"));
    assertThat(project.run("plan", "--max-steps", "0").code()).isEqualTo(2);
  }
}
