package dev.statecheck.cli.internal.init;

import dev.statecheck.cli.internal.command.ToolVersion;
import dev.statecheck.cli.internal.maven.Pom;
import dev.statecheck.cli.internal.project.Projects;
import java.nio.file.Files;
import java.nio.file.Path;

/** What a build file needs for a feature to compile and its spec to run as tests. */
final class BuildLines {
  private static final String MAVEN =
      """

      Add to pom.xml whatever it lacks of this:

        <properties>
          <maven.compiler.release>17</maven.compiler.release>
          <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
        </properties>

        <dependencies>
          <dependency>
            <groupId>dev.statecheck</groupId>
            <artifactId>statecheck-model</artifactId>
            <version>VERSION</version>
          </dependency>
          <dependency>
            <groupId>dev.statecheck</groupId>
            <artifactId>statecheck-junit-engine</artifactId>
            <version>VERSION</version>
            <scope>test</scope>
          </dependency>
        </dependencies>

        <build>
          <plugins>
            <plugin>
              <artifactId>maven-compiler-plugin</artifactId>
              <version>3.16.0</version>
            </plugin>
            <plugin>
              <!-- Maven 3.8's default would run no test and stay green. -->
              <artifactId>maven-surefire-plugin</artifactId>
              <version>3.6.1</version>
            </plugin>
          </plugins>
        </build>
      """;

  private static final String GRADLE =
      """

      Add to SCRIPT:

        dependencies {
          implementation("dev.statecheck:statecheck-model:VERSION")
          testImplementation("dev.statecheck:statecheck-junit-engine:VERSION")
          testRuntimeOnly("org.junit.platform:junit-platform-launcher")
        }

        tasks.test { useJUnitPlatform() }
      """;

  private BuildLines() {}

  static String of(Path folder) {
    String lines;
    if (Pom.isIn(folder)) {
      lines = MAVEN;
    } else if (Projects.isUnderGradle(folder)) {
      boolean groovy =
          Files.exists(folder.resolve("build.gradle"))
              || Files.exists(folder.resolveSibling("settings.gradle"));
      lines = GRADLE.replace("SCRIPT", groovy ? "build.gradle" : "build.gradle.kts");
    } else {
      lines =
          "\nThere is no build file here, and 'statecheck verify' needs none. For later:\n"
              + MAVEN
              + GRADLE.replace("Add to SCRIPT", "Or, for Gradle, add to build.gradle.kts");
    }
    return lines.replace("VERSION", ToolVersion.get());
  }
}
