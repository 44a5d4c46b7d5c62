package dev.statecheck.cli.internal.project;

import static dev.statecheck.cli.UserCode.IMPORTS;
import static dev.statecheck.cli.UserCode.compile;
import static dev.statecheck.cli.UserCode.jar;
import static dev.statecheck.cli.UserCode.sound;
import static dev.statecheck.cli.UserCode.stuck;
import static dev.statecheck.cli.UserCode.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.cli.Invocation;
import dev.statecheck.cli.internal.layout.LayoutFile;
import dev.statecheck.cli.internal.layout.ModuleLayout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Projects that are read without running their build tool. */
class ProjectLayoutTest {
  private static final String CLASSES = "app/build/classes/java/main";
  private static final String DOOR = "app/src/main/java/Door.java";

  @TempDir Path folder;

  @BeforeEach
  void gradleProject() throws IOException, InterruptedException {
    write(folder, "settings.gradle.kts", "include(\"app\", \"specs\")");
    write(folder, DOOR, sound("Door", "door"));
    write(folder, "app/src/main/java/Gate.java", sound("Gate", "gate"));
    compile(folder.resolve("app/src/main/java"), folder.resolve(CLASSES));
    // File times are coarse, and a source that a test writes must be newer than these classes.
    Thread.sleep(30);
  }

  @Test
  void usesFreshClassesAsTheyAre() throws IOException {
    write(folder, ".generated/Extra.java", sound("Extra", "extra"));
    compile(folder.resolve(".generated"), folder.resolve(CLASSES));

    assertThat(verdicts()).containsExactly("door verified", "extra verified", "gate verified");
  }

  @Test
  void seesASourceThatWasReplacedByAnOlderFile() throws IOException {
    Files.setLastModifiedTime(write(folder, DOOR, stuck("Door", "door")), FileTime.fromMillis(0));

    assertThat(verdicts()).containsExactly("door violated", "gate verified");
    assertThat(verdicts("--no-compile")).containsExactly("door verified", "gate verified");
  }

  @Test
  void seesAnAddedSource() throws IOException {
    write(folder, "app/src/test/java/Lid.java", stuck("Lid", "lid"));

    assertThat(verdicts()).containsExactly("door verified", "gate verified", "lid violated");
  }

  @Test
  void seesADeletedSource() throws IOException {
    Files.delete(folder.resolve(DOOR));

    assertThat(verdicts()).containsExactly("gate verified");
  }

  @Test
  void refusesAStaleClassFolderOrJar() throws IOException {
    jar(folder.resolve(CLASSES), folder.resolve("app/build/libs/app.jar"));
    assertThat(verdicts(CLASSES)).hasSize(2);
    write(folder, DOOR, stuck("Door", "door"));

    for (String output : List.of(CLASSES, "app/build/libs/app.jar")) {
      Invocation run = Invocation.in(folder, "verify", output);
      assertThat(run.code()).isEqualTo(2);
      assertThat(run.err()).contains(output + " may be stale: " + DOOR + " has changed");
    }
  }

  @Test
  void refusesStaleKotlin() throws IOException {
    write(folder, "app/src/main/kotlin/Lid.kt", "class Lid");

    assertThat(Invocation.in(folder, "verify").err()).contains("cannot compile", "--no-compile");
  }

  @Test
  void aSpecInAnotherModuleCoversTheFeature() throws IOException {
    write(folder, DOOR, stuck("Door", "door"));
    write(
        folder,
        "specs/src/test/java/DoorTest.java",
        IMPORTS
            + "class DoorTest { @Statecheck Spec<?, ?> a() {"
            + " return Spec.of(Door.FEATURE).terminal(Door.State.OPEN); } }");

    assertThat(verdicts()).containsExactly("door verified", "gate verified");
    assertThat(verdicts("specs")).containsExactly("door verified");
  }

  @Test
  void twoModulesCannotShareAName() throws IOException {
    write(folder, "specs/src/main/java/Twin.java", sound("Twin", "door"));

    Invocation run = Invocation.in(folder, "verify", "--format=json");

    assertThat(run.verdicts()).containsExactly("gate verified");
    assertThat(run.err())
        .contains("Door.FEATURE in app and Twin.FEATURE in specs are both named 'door'");
  }

  @Test
  void aBuildToolMayDescribeAModuleAndHearsWhenItIsEmpty() throws IOException {
    List<Path> classes = List.of(folder.resolve(CLASSES));
    LayoutFile.write(
        ModuleLayout.of(folder, classes, List.of(), List.of(), folder), folder.resolve("l"));

    assertThat(verdicts("--layout=l", "--spec=door", "--spec=lid"))
        .containsExactly("door verified");
    assertThat(Invocation.in(folder, "verify", "--layout=l", "--spec=lid"))
        .isEqualTo(new Invocation(4, "", ""));
  }

  @Test
  void asksTheGradleWrapperAndPassesOnItsFailure() throws IOException {
    write(
        folder,
        "gradlew",
        "echo \"Could not resolve x for $6\"; echo '* Try:'; echo noise; exit 1");

    Invocation run = Invocation.with(System.getenv(), folder, "verify", "--no-github");

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err())
        .contains("Gradle cannot build this project.", "Could not resolve x for statecheckLayout")
        .doesNotContain("noise");
  }

  private List<String> verdicts(String... more) {
    List<String> args = new ArrayList<>(List.of("verify", "--format=json"));
    args.addAll(List.of(more));
    return Invocation.in(folder, args.toArray(String[]::new)).verdicts();
  }
}
