package dev.statecheck.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Under Maven 4, on a build in which {@code app} has the spec of a feature in {@code core}. */
@DisabledOnOs(OS.WINDOWS)
class SubprojectsIT {
  private static final String FAULT = "MOVING does not handle CALL";

  @Test
  void aSiblingComesFromItsSourceAndNotFromAnEarlierBuild(@TempDir Path home) throws Exception {
    Terminal terminal = Terminal.withMaven("maven4.version", home);
    terminal.copy("projects/subprojects", "");
    terminal.copy("fixtures/specs", "app/src/test/java");
    terminal.copy("fixtures/sound", "core/src/main/java");
    terminal.expect(0, "mvn install -pl core");
    terminal.copy("fixtures/faulty", "core/src/main/java");

    assertThat(terminal.expect(1, "statecheck verify app")).contains(FAULT);
    assertThat(terminal.expect(1, "mvn statecheck:verify")).contains("Skipped.", FAULT);

    // Without the list, Maven finds the subprojects by itself.
    Path pom = terminal.file("pom.xml");
    Files.writeString(pom, Files.readString(pom).replaceFirst("<subprojects>.*</subprojects>", ""));
    assertThat(terminal.expect(1, "cd app && statecheck verify")).contains(FAULT);
  }
}
