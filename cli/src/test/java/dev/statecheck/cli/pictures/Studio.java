package dev.statecheck.cli.pictures;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.cli.Main;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A folder of fixtures, in which commands run with no {@code dot} on the path. */
record Studio(Path folder) {
  record Run(int exit, String out, String err) {}

  static Studio with(Path folder, String... fixtures) throws IOException {
    for (String fixture : fixtures) {
      try (InputStream in = Studio.class.getResourceAsStream("/pictures/" + fixture)) {
        Files.copy(in, folder.resolve(fixture));
      }
    }
    return new Studio(folder);
  }

  Run run(Map<String, String> environment, String line) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int exit = Main.run(List.of(line.split(" ")), out, err, environment, folder);
    return new Run(exit, out.toString(UTF_8), err.toString(UTF_8));
  }

  Run run(String line) {
    return run(Map.of(), line);
  }

  /** The output of a command that must succeed. */
  String output(String line) {
    Run run = run(line);
    assertThat(run.exit).as(run.err).isZero();
    return run.out;
  }

  /** The error of a command that must be refused. */
  String error(String line) {
    Run run = run(line);
    assertThat(run.exit).as(run.err).isEqualTo(2);
    assertThat(run.out).isEmpty();
    assertThat(run.err).doesNotContain("\tat ");
    return run.err;
  }

  String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }

  Path write(String file, String text) throws IOException {
    return Files.writeString(folder.resolve(file), text);
  }
}
