package dev.statecheck.cli.internal.classes;

import static dev.statecheck.cli.UserCode.compile;
import static dev.statecheck.cli.UserCode.jar;
import static dev.statecheck.cli.UserCode.sound;
import static dev.statecheck.cli.UserCode.specs;
import static dev.statecheck.cli.UserCode.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompiledInputTest {
  @TempDir Path folder;

  @Test
  void checksAFolderOfClassesAndAJarWithoutStartingOtherClasses() throws IOException {
    write(folder, "code/Door.java", sound("Door", "door"));
    write(folder, "code/Bomb.java", "class Bomb { static final int N = 1 / \"\".length(); }");
    jar(compile(folder.resolve("code"), folder.resolve("classes")), folder.resolve("my app.jar"));

    assertThat(verify("classes").verdicts()).containsExactly("door verified");
    assertThat(verify("my app.jar").verdicts()).containsExactly("door verified");
  }

  @Test
  void aClassForANewerJavaMattersOnlyIfItHoldsASpec() throws IOException {
    write(folder, "code/Door.java", sound("Door", "door"));
    write(folder, "code/Gate.java", sound("Gate", "gate"));
    write(folder, "code/Other.java", "class Other {}");
    Path classes = compile(folder.resolve("code"), folder.resolve("classes"));
    for (String name : List.of("Gate.class", "Other.class")) {
      byte[] bytes = Files.readAllBytes(classes.resolve(name));
      bytes[7] = (byte) (44 + 99);
      Files.write(classes.resolve(name), bytes);
    }

    Invocation run = verify("classes");

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.verdicts()).isEmpty();
    assertThat(run.err())
        .contains(
            "Gate was compiled for Java 99",
            "Point JAVA_HOME at Java 99",
            "is not checked with the defaults")
        .doesNotContain("Other");
  }

  @Test
  void aDamagedOrMisplacedClassIsReported() throws IOException {
    write(folder, "code/Door.java", "package app; " + sound("Door", "door"));
    compile(folder.resolve("code"), folder.resolve("classes"));
    write(folder, "classes/Cut.class", "");

    assertThat(verify("classes/app").err()).contains("Give the folder in which its package starts");
    assertThat(verify("classes").err()).contains("Cut.class in classes is damaged");
  }

  @Test
  void theUsersLibrariesAreTheirOwnAndOursAreHidden() throws IOException {
    write(
        folder,
        "lib/CommandLine.java",
        "package picocli; public class CommandLine { public static String name() { return \"theirs\"; } }");
    Path library = compile(folder.resolve("lib"), folder.resolve("lib-classes"));
    jar(library, folder.resolve("jars/picocli.jar"));
    write(
        folder,
        "code/Specs.java",
        specs(
            "Specs",
            """
            @Statecheck Spec<?, ?> a() {
              ClassLoader context = Thread.currentThread().getContextClassLoader();
              boolean leak = context.getResource("com/fasterxml/jackson/core/JsonFactory.class") != null;
              return Spec.of(door(picocli.CommandLine.name() + (leak ? " and ours" : "")));
            }
            """));
    compile(folder.resolve("code"), folder.resolve("classes"), library);

    assertThat(verify("classes", "--classpath", "jars/*").verdicts())
        .containsExactly("theirs verified");
    assertThat(verify("classes").err()).contains("needs the class picocli.CommandLine");
  }

  @Test
  void aSpecIsInheritedFromALibrary() throws IOException {
    write(
        folder,
        "lib/Base.java",
        specs(
            "Base", "@Statecheck Spec<?, ?> a() { return Spec.of(door(getClass().getName())); }"));
    write(folder, "code/Heir.java", "class Heir extends Base {}");
    Path library = compile(folder.resolve("lib"), folder.resolve("lib-classes"));
    compile(folder.resolve("code"), folder.resolve("classes"), library);

    assertThat(verify("classes", "--classpath", "lib-classes").verdicts())
        .containsExactly("Heir verified");
  }

  @Test
  void assertionsAreOnAsUnderATestRunner() throws IOException {
    write(
        folder,
        "Specs.java",
        specs(
            "Specs", "@Statecheck Spec<?, ?> a() { assert false; return Spec.of(door(\"a\")); }"));

    assertThat(verify().err()).contains("threw AssertionError");
  }

  @Test
  void aNewerModelIsRefused() throws IOException {
    write(folder, "Door.java", sound("Door", "door"));
    write(
        folder,
        "m/META-INF/maven/dev.statecheck/statecheck-model/pom.properties",
        "version=99.0.0");
    jar(folder.resolve("m"), folder.resolve("model.jar"));

    Invocation run = verify("Door.java", "--classpath", "model.jar");

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("uses statecheck-model 99.0.0", "Use statecheck 99.0.0");
  }

  @ParameterizedTest
  @CsvSource({
    "1.4.0,1.4.7,true",
    "1.10.0,1.9.0,true",
    "1.4.0,1.4-SNAPSHOT,true",
    "1.9.0,1.10.0,false",
    "2.0.0,1.4.0,false",
    "1.4.0,nightly,false"
  })
  void handlesOlderReleasesOfItsMajorVersion(String tool, String library, boolean handled) {
    assertThat(LibraryVersions.canHandle(tool, library)).isEqualTo(handled);
  }

  private Invocation verify(String... more) {
    List<String> args = new ArrayList<>(List.of("verify", "--format=json"));
    args.addAll(List.of(more));
    return Invocation.in(folder, args.toArray(String[]::new));
  }
}
