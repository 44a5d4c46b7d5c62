package dev.statecheck.cli.internal.command;

import static dev.statecheck.cli.UserCode.stuck;
import static dev.statecheck.cli.UserCode.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputGuardTest {
  private static final String TABLE = "statecheck/door.approved.txt";
  private static final List<String> COMMANDS =
      List.of(
          "verify Door.java --report json=",
          "report Door.java -o ",
          "diagram Door.java --format svg -o ",
          "diff old.txt new.txt -o ");

  @TempDir Path folder;

  @BeforeEach
  void project() throws IOException {
    write(folder, "Door.java", stuck("Door", "door"));
    run("approve Door.java");
    Files.copy(folder.resolve(TABLE), folder.resolve("old.txt"));
    Files.copy(folder.resolve(TABLE), folder.resolve("new.txt"));
  }

  @Test
  void everyCommandRefusesWhatIsTheUsers() throws IOException {
    write(folder, "app/pom.xml", "<project/>");
    write(folder, "README.md", "# statecheck in our shop\n");
    write(folder, "app/src/main/resources/prices.json", "{\"tea\": 2}");
    write(folder, "run.json", "{\"formatVersion\": 1, \"feature\": \"door\"}");

    assertRefused(
        "Door.java",
        "./statecheck/../Door.java",
        folder + "/Door.java",
        "New.JAVA",
        "app/pom.xml",
        TABLE,
        "old.txt",
        "statecheck/accepted-findings.txt",
        "run.json",
        "README.md",
        "app/src/main/resources/prices.json");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkHidesNothing() throws IOException {
    Files.createSymbolicLink(folder.resolve("soft"), Path.of("Door.java"));
    Files.createSymbolicLink(
        folder.resolve("dangling"), Path.of("statecheck/accepted-findings.txt"));
    Files.createLink(folder.resolve("hard"), folder.resolve("Door.java"));
    Files.createSymbolicLink(folder.resolve("door.mmd"), Path.of(TABLE));
    Files.createSymbolicLink(folder.resolve("here"), Path.of("."));

    assertRefused("soft", "dangling", "hard", "here/Door.java");
    assertThat(run("diagram Door.java -o here/").err()).contains("a link to", TABLE);
    assertThat(run("verify Door.java --report json=a/b --report text=here/a/b").err())
        .contains("names here/a/b twice");
  }

  @Test
  void anInputOfAnyNameIsRefused() throws IOException {
    write(folder, "lib.zip", "PK");

    assertThat(run("verify Door.java --classpath lib.zip --report json=./lib.zip").err())
        .contains("an input of this command");
  }

  @Test
  void aRefusalKeepsTheOtherReports() throws IOException {
    write(folder, "last.json", "{}");

    run("verify Door.java --report json=last.json --report text=Door.java");

    assertThat(folder.resolve("last.json")).hasContent("{}");
  }

  @Test
  void eachFormatReplacesItsOwnEarlierOutput() {
    List<String> commands =
        new ArrayList<>(List.of("report Door.java -o ", "diff old.txt new.txt -o "));
    Stream.of("text", "json", "sarif", "github", "markdown", "gitlab", "junit")
        .forEach(format -> commands.add("verify Door.java --report " + format + "="));
    Stream.of("svg", "dot", "mermaid", "plantuml")
        .forEach(format -> commands.add("diagram Door.java --format " + format + " -o "));
    commands.add(commands.get(0));

    for (String command : commands) {
      Invocation run = run(command + "out.md");
      assertThat(run.code()).as(command + run.err()).isLessThan(2);
    }
  }

  private void assertRefused(String... files) throws IOException {
    Map<Path, String> before = contents();
    for (String command : COMMANDS) {
      for (String file : files) {
        Invocation run = run(command + file);
        assertThat(run.code()).as(command + file).isEqualTo(2);
        assertThat(run.err()).as(command + file).contains("would overwrite");
        assertThat(run.out()).isEmpty();
      }
    }
    assertThat(contents()).isEqualTo(before);
  }

  private Map<Path, String> contents() throws IOException {
    Map<Path, String> contents = new HashMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(file, Files.readString(file));
      }
    }
    return contents;
  }

  private Invocation run(String line) {
    return Invocation.in(folder, line.split(" "));
  }
}
