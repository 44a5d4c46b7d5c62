package dev.statecheck.cli.census;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CensusTest {
  @TempDir static Path folder;

  private static Run all;
  private static Map<String, JsonNode> specs;

  @BeforeAll
  static void takeTheCensus() throws IOException {
    for (String fixture : List.of("Known", "Awkward", "Limited")) {
      Run.copy("src/test/resources/census/" + fixture + ".java", folder);
    }
    Files.writeString(folder.resolve("Forty.java"), fortyFlags());
    all =
        Run.in(
            folder,
            "census --format json --max-states 500 Known.java Awkward.java Limited.java Forty.java"
                .split(" "));
    specs = all.specs();
  }

  /** Each step sets one more flag. */
  private static String fortyFlags() {
    return """
        import dev.statecheck.checker.*;
        final class Forty {
          %s
          void next() { %s }
          @Statecheck static Spec<?, ?> spec() {
            return Spec.ofObject("forty", Forty::new).call("next", Forty::next)
                .readingFields().terminal(forty -> forty.is("f49"));
          }
        }
        """
        .formatted(each("boolean f%d;"), each("if (!f%d) { f%1$d = true; return; }"));
  }

  private static String each(String format) {
    return IntStream.range(10, 50).mapToObj(format::formatted).collect(Collectors.joining("\n"));
  }

  private static List<String> facts(String spec) {
    return specs.get(spec).get("facts").valueStream().map(JsonNode::asText).toList();
  }

  private static String java(String spec) {
    return specs.get(spec).get("java").asText();
  }

  @ParameterizedTest
  @CsvSource({
    "player, 8, 3",
    "form, 16, 4",
    "toggle, 32, 5",
    "forty, 1099511627776, 41",
    "panel, 18446744073709551616, 64",
    "guarded, 3, 2",
    "sets, 4, 4",
    "types, 224, 20",
    "effects, 8, 8",
    "composed, 32, 32",
    "bounded, 8, 4"
  })
  void counts(String spec, String representable, int reachable) {
    assertThat(specs.get(spec).get("representable").bigIntegerValue()).hasToString(representable);
    assertThat(specs.get(spec).get("reachable").intValue()).isEqualTo(reachable);
    assertThat(specs.get(spec).get("complete").booleanValue()).isTrue();
  }

  @Test
  void saysWhatNeverOccurs() {
    assertThat(facts("player")).contains("`paused` and `playing` are never both true");
    assertThat(facts("form"))
        .containsExactly("exactly one of `failed`, `idle`, `submitting` and `succeeded` is true");
    assertThat(facts("toggle"))
        .contains("`hasError` exactly when `error` is present", "`on` only when `loggedIn`");
    assertThat(facts("forty")).hasSize(39).contains("`f11` only when `f10`");
    assertThat(facts("mixed"))
        .containsExactly(
            "`phase` is never LOST",
            "`done` exactly when `phase` is END",
            "`warned` only when `phase` is MIDDLE or END",
            "`warned` whenever `phase` is END",
            "when `phase` is START, `size` is never BIG");
    assertThat(facts("composed")).isEmpty();
  }

  @Test
  void aRecordCarriesOnlyWhatVariesInIt() {
    assertThat(java("toggle")).contains("record Loading() implements", "record Error() implements");
    assertThat(java("effects"))
        .contains("record Loaded(List<String> items) implements", "record Busy() implements")
        .contains("to(new Loaded(action.items()))", "It has no effects, timers or channels");
    assertThat(java("composed")).contains("new Loaded(action.items())");
    assertThat(java("types")).contains("!state.open()", "Optional.ofNullable(action.value())");
  }

  @Test
  void whatItPrintsCompilesAloneAndHasTheSameStates(@TempDir Path printed) throws IOException {
    List<String> names =
        specs.keySet().stream().filter(name -> specs.get(name).has("java")).toList();
    String[] verify = new String[names.size() + 2];
    verify[0] = "verify";
    verify[1] = "--format=json";
    for (int i = 0; i < names.size(); i++) {
      verify[i + 2] =
          Files.writeString(printed.resolve("F" + i + ".java"), java(names.get(i))).toString();
    }

    Run run = Run.in(printed, verify);

    assertThat(run.exit()).as(run.err()).isEqualTo(1);
    Map<String, JsonNode> explicit = run.specs();
    assertThat(explicit.remove("scrambled-explicit").get("verdict").asText()).isEqualTo("violated");
    assertThat(explicit).hasSize(names.size() - 2).hasSizeGreaterThan(10);
    explicit.forEach(
        (name, spec) -> {
          assertThat(spec.get("verdict").asText()).as("%s", spec).isEqualTo("verified");
          assertThat(spec.get("states"))
              .as(name)
              .isEqualTo(specs.get(name.replace("-explicit", "")).get("reachable"));
        });
  }

  @Test
  void saysWhatItCouldNotWrite() {
    assertThat(java("scrambled")).contains("throw until you write them:\n//   Running/Click");
    assertThat(java("unwritable"))
        .contains("It has no transitions, because")
        .doesNotContain("FEATURE");
  }

  @Test
  void anUnfinishedSearchClaimsNothing() {
    assertThat(all.exit()).isEqualTo(3);
    assertThat(specs.get("endless").get("complete").booleanValue()).isFalse();
    assertThat(facts("endless")).isEmpty();
    assertThat(specs.get("endless").has("java")).isFalse();
  }

  @Test
  void theTextNamesBoundsAndGaps() {
    assertThat(Run.in(folder, "census", "--max-states=500", "Limited.java").out())
        .contains("bounded  8 representable, 4 reachable within the bounds")
        .contains("In every reachable state within the bounds:\n  `overflowed` is never true")
        .contains("endless  incomplete: at least 1,000 representable, at least 500 reachable")
        .contains("Clicks.count keeps growing");
  }

  @Test
  void javaIsTheSourceOfOneSpecAndNothingElse() {
    Run one = Run.in(folder, "census", "--format=java", "--spec=bounded", "Limited.java");
    Run many = Run.in(folder, "census", "--format=java", "Limited.java");
    Run none =
        Run.in(
            folder, "census", "--format=java", "--spec=endless", "--max-states=9", "Limited.java");

    assertThat(one.exit()).isZero();
    assertThat(one.out()).isEqualTo(java("bounded"));
    assertThat(many.exit()).isEqualTo(2);
    assertThat(many.err()).contains("choose one spec with --spec");
    assertThat(none.exit()).isEqualTo(3);
    assertThat(none.out()).isEmpty();
  }
}
