package dev.statecheck.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class JsonDifferencesTest {
  private static final String RELEASED =
      """
      {"states": 2, "message": "a", "notes": ["b"], "warnings": [], "trace": [{"action": "GO"}]}
      """;

  @Test
  void additionsAndNewWordingAreNoDifference() throws IOException {
    String current =
        """
        {"states": 2, "message": "c", "notes": ["d", "e"], "warnings": [{"message": "f"}],
         "trace": [{"action": "GO", "feature": "g"}], "seconds": 1}
        """;

    assertThat(JsonDifferences.between(RELEASED, current)).isEmpty();
  }

  @Test
  void lostFieldsAndOtherTypesOrValuesAre() throws IOException {
    String current =
        """
        {"states": 3, "message": 1, "notes": [{}], "trace": []}
        """;

    assertThat(JsonDifferences.between(RELEASED, current))
        .containsExactly(
            "/states was 2, and is 3",
            "/message was STRING, and is NUMBER",
            "/notes has nothing like \"b\"",
            "/warnings was ARRAY, and is MISSING",
            "/trace had length 1, and has 0");
  }
}
