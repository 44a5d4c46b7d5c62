package dev.statecheck.cli.internal.gate;

import static dev.statecheck.cli.UserCode.specs;
import static dev.statecheck.cli.UserCode.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.cli.Invocation;
import dev.statecheck.cli.internal.layout.Surefire;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnrunSpecsTest {
  private static final String SPEC = "@Statecheck Spec<?, ?> a() { return Spec.of(door(\"%s\")); }";

  @TempDir Path folder;

  @Test
  void warnsOfASkippedClassAndAnOldSurefire() throws IOException {
    write(folder, "pom.xml", pom("<version>2.12.4</version>"));
    write(folder, "src/test/java/DoorSpec.java", specs("DoorSpec", SPEC.formatted("door")));
    write(
        folder,
        "src/test/java/GateTest.java",
        specs("GateTest", "static class Inner {" + SPEC.formatted("gate") + "}"));

    Invocation run = Invocation.in(folder, "verify");

    assertThat(run.code()).isZero();
    assertThat(run.err())
        .contains("skips the @Statecheck methods of DoorSpec", "Rename it to DoorSpecTest.")
        .contains("src/test/java/DoorSpec.java", "Surefire 2.12.4 is too old", "3.6.1")
        .doesNotContain("GateTest");
  }

  @Test
  void goesByTheProjectsOwnIncludes() throws IOException {
    write(
        folder,
        "pom.xml",
        pom(
            "<configuration><includes><include>**/*Spec.java</include></includes></configuration>"));
    write(folder, "src/test/java/DoorSpec.java", specs("DoorSpec", SPEC.formatted("door")));
    write(folder, "src/test/java/GateTest.java", specs("GateTest", SPEC.formatted("gate")));

    assertThat(Invocation.in(folder, "verify").err())
        .contains("Add <include>**/GateTest.java</include>.")
        .doesNotContain("DoorSpec", "too old");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "**/*Spec.java;a.b.DoorSpec;true",
        "**/*Spec.java;DoorSpec;true",
        "**/*Spec.java;a.DoorSpecs;false",
        "**/Test*.java;a.testing.Test.Door;false",
        "*Spec;a.b.DoorSpec;true",
        "a.b.Door?pec;a.b.DoorSpec;true",
        "a/**;a.b.Door;true",
        "a/*.java;a.b.Door;false",
        "**/*.java;a.b.Door;true",
        "**/*Spec.*;a.DoorSpec;true",
        "*IT, *Spec;a.DoorSpec;true",
        "*Spec, !Door*;a.DoorSpec;false",
        "%regex[.*(Door|Gate).*];a.DoorSpec;true",
        "%regex[.*Gate.class];a.DoorSpec;false"
      })
  void readsSurefiresPatterns(String pattern, String className, boolean included) {
    SurefireRules rules =
        new SurefireRules(new Surefire.ClassPatterns(List.of(pattern), List.of()));

    assertThat(rules.includes(className)).isEqualTo(included);
  }

  private static String pom(String surefire) {
    return "<project><build><plugins><plugin><artifactId>maven-surefire-plugin</artifactId>"
        + surefire
        + "</plugin></plugins></build></project>";
  }
}
