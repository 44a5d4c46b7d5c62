package dev.statecheck.cli.internal.maven;

import static dev.statecheck.cli.UserCode.IMPORTS;
import static dev.statecheck.cli.UserCode.jar;
import static dev.statecheck.cli.UserCode.sound;
import static dev.statecheck.cli.UserCode.stuck;
import static dev.statecheck.cli.UserCode.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.cli.Invocation;
import dev.statecheck.cli.internal.command.CommandContext;
import dev.statecheck.cli.internal.layout.ToolClassPath;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.execution.MavenSession;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the real Maven, on a build in which {@code app} needs its sibling {@code core}. */
class MavenBuildTest {
  private static final String COMPILING = "with Maven";
  private static final String BOTH = "-Pusual,all";
  private static final String DOOR = "core/code/Door.java";

  private final Map<String, String> environment = new HashMap<>(System.getenv());
  private Path root;

  @BeforeEach
  void multiModuleProject(@TempDir Path temporary) throws IOException {
    root = temporary.toRealPath().resolve("my shop");
    environment.put("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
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
          <profiles>
            <profile><id>usual</id><activation><activeByDefault>true</activeByDefault></activation>
              <modules><module>app</module></modules></profile>
            <profile><id>all</id><modules><module>core</module></modules></profile>
            <profile><id>ci</id><activation><property><name>env.SHOP_CI</name></property></activation></profile>
            <profile><id>local</id><activation><file><exists>local.txt</exists></file></activation></profile>
          </profiles>
          <properties>
            <maven.compiler.release>17</maven.compiler.release>
            <maven.test.skip>true</maven.test.skip>
            <code>code</code>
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
    module("core", "<build><sourceDirectory>${code}</sourceDirectory></build>");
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

  /** A user's own extension, which leaves a file to show that it ran. */
  public static final class UsersExtension extends AbstractMavenLifecycleParticipant {
    @Override
    public void afterProjectsRead(MavenSession session) {
      new File(session.getExecutionRootDirectory(), "target/extended").mkdirs();
    }
  }

  @Test
  void compilesOnceAndAgainAfterEveryKindOfChange() throws IOException {
    Invocation first = verify("app");
    assertThat(first.verdicts()).as(first.err()).containsExactly("door verified", "gate verified");
    assertThat(first.err())
        .contains(COMPILING, "adding -Pall,usual", "Rename it to DoorSpecTest", "Surefire 2.12.4");
    assertThat(root.resolve("app/target/classes")).doesNotExist();

    write(root, "app/src/test/resources/statecheck/accepted-findings.txt", "");
    assertThat(verify("app").err()).doesNotContain(COMPILING);
    theStampSeesHowMavenIsSetUp();

    Files.setLastModifiedTime(write(root, DOOR, stuck("Door", "door")), FileTime.fromMillis(0));
    Invocation changed = verify("app", BOTH);
    assertThat(changed.verdicts()).containsExactly("door violated", "gate verified");
    assertThat(changed.json().at("/specs/0/findings/0/location/path").asText()).isEqualTo(DOOR);

    Path door = root.resolve("core/target/statecheck/work/core/classes/Door.class");
    FileTime compiled = Files.getLastModifiedTime(door);
    Files.delete(root.resolve("app/src/main/java/Gate.java"));
    write(root, "app/src/test/java/Lid.java", sound("Lid", "lid"));
    Invocation again = verify("app", BOTH);
    assertThat(again.verdicts()).containsExactly("door violated", "lid verified");
    assertThat(again.json().at("/specs/0/findings/0/location/path").asText()).isEqualTo(DOOR);
    assertThat(Files.getLastModifiedTime(door)).isEqualTo(compiled);

    module("app", "");
    Invocation withoutCore = verify("app");
    assertThat(withoutCore.code()).isEqualTo(2);
    assertThat(withoutCore.err())
        .contains("does not compile", "app/src/test/java/DoorSpec.java:2: cannot find symbol")
        .doesNotContain("[Help", "[ERROR]");
  }

  private void theStampSeesHowMavenIsSetUp() throws IOException {
    for (String variable : List.of("JAVA_HOME", "MAVEN_OPTS", "MAVEN_ARGS", "SHOP_CI")) {
      Map<String, String> other = new HashMap<>(environment);
      other.put(variable, "other");
      assertThat(isCurrent(other)).as(variable).isFalse();
    }
    for (String name : List.of(".mvn/jvm.config", "local.txt", "../pom.xml")) {
      Path file = write(root, name, "");
      assertThat(isCurrent(environment)).as(name).isFalse();
      Files.delete(file);
    }
    assertThat(isCurrent(environment, "-Pci")).isFalse();
    assertThat(isCurrent(environment)).isTrue();
  }

  private boolean isCurrent(Map<String, String> variables, String... arguments) throws IOException {
    OutputStream unused = OutputStream.nullOutputStream();
    MavenSetup setup =
        new MavenSetup(List.of(arguments), CommandContext.of(unused, unused, variables, root));
    return new BuildRecord(root.resolve("app")).isCurrent(setup.digest(), variables);
  }

  @Test
  void passesOnTheUsersSettingsPropertiesAndExtensions() throws IOException {
    write(root, "core/other/faulty/Door.java", stuck("Door", "door"));
    write(
        root,
        "app/settings.xml",
        "<settings><activeProfiles><activeProfile>usual</activeProfile><activeProfile>all</activeProfile></activeProfiles></settings>");
    write(
        root,
        "extension/META-INF/plexus/components.xml",
        "<component-set><components><component><role>%s</role><role-hint>users</role-hint><implementation>%s</implementation></component></components></component-set>"
            .formatted(
                AbstractMavenLifecycleParticipant.class.getName(), UsersExtension.class.getName()));
    write(
        root,
        ".mvn/maven.config",
        "-Dmaven.ext.class.path=extension"
            + File.pathSeparator
            + ToolClassPath.home(UsersExtension.class));

    Invocation run = verify("app", "-s", "app/settings.xml", "-Dcode=other/faulty");

    assertThat(run.verdicts()).as(run.err()).containsExactly("door violated", "gate verified");
    assertThat(run.err()).doesNotContain("adding");
    assertThat(root.resolve("target/extended")).exists();
  }

  @Test
  void aClassPathTakesMavensPlace() {
    Invocation run = verify("core/code/Door.java", "--classpath=");

    assertThat(run.verdicts()).containsExactly("door verified");
    assertThat(root.resolve("core/target")).doesNotExist();
    assertThat(verify("core/code/Door.java", "--classpath=", BOTH).err())
        .contains("none is run here");
  }

  private Invocation verify(String... more) {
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
