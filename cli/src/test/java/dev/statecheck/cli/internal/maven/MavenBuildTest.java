package dev.statecheck.cli.internal.maven;

import static dev.statecheck.cli.UserCode.IMPORTS;
import static dev.statecheck.cli.UserCode.jar;
import static dev.statecheck.cli.UserCode.sound;
import static dev.statecheck.cli.UserCode.stuck;
import static dev.statecheck.cli.UserCode.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.cli.Invocation;
import dev.statecheck.cli.internal.layout.ToolClassPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the real Maven, on a build in which {@code app} needs its sibling {@code core}. */
class MavenBuildTest {
  private static final String COMPILING = "with Maven";
  private static final String DOOR = "core/code/Door.java";

  private Path root;

  @BeforeEach
  void multiModuleProject(@TempDir Path temporary) throws IOException {
    root = temporary.toRealPath().resolve("my shop");
    StringBuilder libraries = new StringBuilder();
    for (Path entry : ToolClassPath.entries()) {
      String name = "library" + libraries.length();
      Path jar = Files.isDirectory(entry) ? jar(entry, temporary.resolve(name + ".jar")) : entry;
      libraries.append(
          dependency(name, "<scope>system</scope><systemPath>" + jar + "</systemPath>"));
    }
    write(
        root,
        "pom.xml",
        """
        <project><modelVersion>4.0.0</modelVersion>
          <groupId>shop</groupId><artifactId>shop</artifactId><version>1</version>
          <packaging>pom</packaging>
          <modules><module>core</module></modules>
          <profiles><profile><id>all</id><modules><module>app</module></modules></profile></profiles>
          <properties>
            <maven.compiler.release>17</maven.compiler.release>
            <maven.test.skip>true</maven.test.skip>
          </properties>
          <dependencies>%s</dependencies>
          <build><pluginManagement><plugins>
            <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin>
            <plugin><artifactId>maven-resources-plugin</artifactId><version>3.5.0</version></plugin>
            <plugin><artifactId>maven-surefire-plugin</artifactId><version>2.12.4</version></plugin>
          </plugins></pluginManagement></build>
        </project>
        """
            .formatted(libraries));
    module("core", "<build><sourceDirectory>code</sourceDirectory></build>");
    module("app", "<dependencies>" + dependency("core", "") + "</dependencies>");
    write(root, DOOR, sound("Door", "door"));
    write(root, "core/src/test/java/Broken.java", "not needed by app, and not Java");
    write(
        root,
        "app/src/test/java/DoorSpec.java",
        IMPORTS
            + "class DoorSpec { @Statecheck Spec<?, ?> a() { return Spec.of(Door.FEATURE); } }");
    write(root, "app/src/main/java/Gate.java", sound("Gate", "gate"));
  }

  @Test
  void compilesOnceAndAgainAfterEveryKindOfChange() throws IOException {
    Invocation first = verify("app");
    assertThat(first.verdicts()).as(first.err()).containsExactly("door verified", "gate verified");
    assertThat(first.err()).contains(COMPILING, "Rename it to DoorSpecTest", "Surefire 2.12.4");

    write(root, "app/src/test/resources/statecheck/accepted-findings.txt", "");
    assertThat(verify("app").err()).doesNotContain(COMPILING);

    Files.setLastModifiedTime(write(root, DOOR, stuck("Door", "door")), FileTime.fromMillis(0));
    Invocation changed = verify("app");
    assertThat(changed.verdicts()).containsExactly("door violated", "gate verified");
    assertThat(changed.json().at("/specs/0/findings/0/location/path").asText()).isEqualTo(DOOR);

    Files.delete(root.resolve("app/src/main/java/Gate.java"));
    assertThat(verify("app").verdicts()).containsExactly("door violated");

    write(root, "app/src/test/java/Lid.java", sound("Lid", "lid"));
    assertThat(verify("app").verdicts()).containsExactly("door violated", "lid verified");

    module("app", "");
    Invocation withoutCore = verify("app");
    assertThat(withoutCore.code()).isEqualTo(2);
    assertThat(withoutCore.err())
        .contains("does not compile", "app/src/test/java/DoorSpec.java:2: cannot find symbol")
        .doesNotContain("[Help", "[ERROR]");
  }

  @Test
  void aClassPathTakesMavensPlace() {
    Invocation run = verify("core/code/Door.java", "--classpath=");

    assertThat(run.verdicts()).containsExactly("door verified");
    assertThat(root.resolve("core/target")).doesNotExist();
  }

  private Invocation verify(String... more) {
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    List<String> args = new ArrayList<>(List.of("verify", "--format=json", "--no-github"));
    args.addAll(List.of(more));
    return Invocation.with(environment, root, args.toArray(String[]::new));
  }

  private void module(String name, String rest) throws IOException {
    write(
        root,
        name + "/pom.xml",
        """
        <project><modelVersion>4.0.0</modelVersion>
          <parent><groupId>shop</groupId><artifactId>shop</artifactId><version>1</version></parent>
          <artifactId>%s</artifactId>%s
        </project>
        """
            .formatted(name, rest));
  }

  private static String dependency(String name, String rest) {
    return "<dependency><groupId>shop</groupId><artifactId>%s</artifactId><version>1</version>%s</dependency>"
        .formatted(name, rest);
  }
}
