package dev.statecheck.cli.internal.ci;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.cli.Invocation;
import dev.statecheck.cli.UserCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What GitHub's code scanning makes of our SARIF. */
class CodeScanningTest {
  @TempDir Path root;

  @BeforeEach
  void repository() throws IOException {
    Files.createDirectory(root.resolve(".git"));
  }

  @Test
  void aBrokenSpecLosesNoResult() throws IOException {
    String stuck = "@Statecheck Spec<?, ?> stuck() { return Spec.of(Door.FEATURE); }";
    UserCode.write(root, "Door.java", UserCode.stuck("Door", "door"));
    UserCode.write(root, "Stuck.java", UserCode.specs("Stuck", stuck));
    UserCode.write(
        root,
        "Broken.java",
        UserCode.specs("Broken", "@Statecheck Spec<?, ?> broken() { return null; }"));

    JsonNode both = verify(2, ".");
    JsonNode alone = verify(2, "Broken.java");

    assertThat(both.get("results").findValuesAsText("ruleId")).contains("not-checked", "dead-end");
    assertThat(both.findValuesAsText("executionSuccessful")).containsExactly("true");
    // It may be uploaded with other modules' runs.
    assertThat(alone.findValuesAsText("executionSuccessful")).containsExactly("true");
  }

  @Test
  void codeThatDoesNotCompileClosesNoAlert() throws IOException {
    UserCode.write(root, "Door.java", UserCode.stuck("Door", "door") + "}");

    JsonNode run = verify(2, "Door.java");

    assertThat(run.findValuesAsText("executionSuccessful")).containsExactly("false");
    assertThat(run.at("/automationDetails/id").asText()).isEqualTo("statecheck/Door.java/");
  }

  @Test
  void anAcceptedFindingIsNoResult() throws IOException {
    JsonNode run = render(Runs.finding("Paid").acceptedBecause("known"));

    assertThat(run.get("results")).isEmpty();
    assertThat(run.at("/properties/acceptedResults/0/suppressions/0/justification").asText())
        .isEqualTo("known");
  }

  @Test
  void twoFindingsOnOneLineAreTwoAlerts() throws IOException {
    JsonNode run = render(Runs.finding("Paid"), Runs.finding("Sent"));

    assertThat(run.findValuesAsText("primaryLocationLineHash")).hasSize(2).doesNotHaveDuplicates();
  }

  @Test
  void eachChoiceOfSpecsHasItsOwnCategoryWhereverTheCommandStarts() {
    List<Path> here = List.of();
    List<Path> two = List.of(Path.of("b"), Path.of("./a"));

    assertThat(id("", new SarifCategory(null, here, List.of(), null))).isEqualTo("statecheck/");
    assertThat(id("shop", new SarifCategory(null, here, List.of(), null)))
        .isEqualTo(id("", new SarifCategory(null, List.of(Path.of("shop/")), List.of(), null)))
        .isEqualTo("statecheck/shop/");
    assertThat(id("", new SarifCategory(null, two, List.of("y", "x"), "2/4")))
        .isEqualTo("statecheck/a,b/spec=x,spec=y/shard=2-of-4/");
    assertThat(id("shop", new SarifCategory("acme:shop", here, List.of(), null)))
        .isEqualTo("statecheck/acme:shop/");
  }

  private String id(String folder, SarifCategory category) {
    return category.id(Runs.in(root.resolve(folder)));
  }

  private JsonNode render(FindingData... findings) throws IOException {
    return new ObjectMapper()
        .readTree(Runs.sarif(Runs.of(List.of(findings)), Runs.in(root)))
        .at("/runs/0");
  }

  private JsonNode verify(int code, String... files) {
    Stream<String> words = Stream.concat(Stream.of("verify", "--format=sarif"), Stream.of(files));
    Invocation run = Invocation.in(root, words.toArray(String[]::new));
    assertThat(run.code()).as(run.err()).isEqualTo(code);
    return run.json().at("/runs/0");
  }
}
