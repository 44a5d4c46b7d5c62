package dev.statecheck.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Under Maven 3.9, on a project in which AspectJ and Ant work on the classes after javac. */
@DisabledOnOs(OS.WINDOWS)
class ShippedClassesIT {
  @Test
  void checkingBetweenTwoBuildsChangesNothingThatShips(@TempDir Path home) throws Exception {
    Terminal terminal = Terminal.withMaven("maven3.version", home);
    terminal.copy("projects/woven", "");
    terminal.copy("fixtures/sound", "src/main/java");
    terminal.expect(0, "mvn package -DskipTests");
    Map<String, String> shipped = classesIn(terminal.file("target/woven-1.jar"));
    assertThat(shipped.get("example/Names.class")).contains("Renaming");
    Map<Path, FileTime> built = outputIn(terminal.file("target"));

    terminal.expect(0, "touch pom.xml");
    assertThat(terminal.expect(0, "statecheck verify")).contains("woven  verified");
    assertThat(terminal.expect(0, "statecheck verify target/test-classes"))
        .contains("woven  verified");
    assertThat(terminal.expect(0, "mvn statecheck:verify")).contains("woven  verified");
    assertThat(outputIn(terminal.file("target"))).isEqualTo(built);

    terminal.expect(0, "mvn package -DskipTests");
    assertThat(classesIn(terminal.file("target/woven-1.jar"))).isEqualTo(shipped);
  }

  /** Each class's bytes, as text. */
  private static Map<String, String> classesIn(Path jar) throws IOException {
    Map<String, String> classes = new TreeMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().endsWith(".class")) {
          classes.put(
              entry.getName(),
              new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.ISO_8859_1));
        }
      }
    }
    return classes;
  }

  private static Map<Path, FileTime> outputIn(Path target) throws IOException {
    Map<Path, FileTime> written = new TreeMap<>();
    try (Stream<Path> files = Files.walk(target)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (!file.startsWith(target.resolve("statecheck"))) {
          written.put(file, Files.getLastModifiedTime(file));
        }
      }
    }
    return written;
  }
}
