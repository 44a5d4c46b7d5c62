package dev.statecheck.cli.internal.input;

import static dev.statecheck.cli.UserCode.sound;
import static dev.statecheck.cli.UserCode.specs;
import static dev.statecheck.cli.UserCode.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.cli.Invocation;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BadInputTest {
  private static final String GOOD =
      "@Statecheck Spec<?, ?> good() { return Spec.of(door(\"good\")); }\n";

  @TempDir Path folder;

  @Test
  void aMissingPath() {
    assertRefused(Invocation.in(folder, "verify", "nowhere"), "nowhere does not exist", "--spec");
  }

  @Test
  void aFileOfAnotherKind() throws IOException {
    write(folder, "notes.txt", "");
    write(folder, "broken.jar", "not a zip");

    assertRefused(Invocation.in(folder, "verify", "notes.txt"), "is not something to check");
    assertRefused(Invocation.in(folder, "verify", "broken.jar"), "Cannot read broken.jar");
  }

  @Test
  void nothingToCheck() throws IOException {
    assertRefused(Invocation.in(folder, "verify"), "Nothing to check", "statecheck init");
    write(folder, "Plain.java", "class Plain {}");
    assertRefused(Invocation.in(folder, "verify", "Plain.java"), "Nothing to check");
  }

  @Test
  void aFolderOfProjects() throws IOException {
    write(folder, "back/pom.xml", "<project/>");
    write(folder, "Door.java", sound("Door", "door"));

    assertRefused(Invocation.in(folder, "verify"), "is not a project", "Give those as PATH: back");
  }

  @Test
  void sourceThatDoesNotCompile() throws IOException {
    write(folder, "Door.java", "class Door {\n  Missing field;\n}");

    assertRefused(
        Invocation.in(folder, "verify", "Door.java"),
        "Door.java:2: cannot find symbol",
        "Missing field;",
        "--classpath");
  }

  @Test
  void anUnknownNameIsAnsweredWithTheKnownOnes() throws IOException {
    write(folder, "Specs.java", specs("Specs", GOOD));

    assertRefused(
        Invocation.in(folder, "verify", "--spec", "god"),
        "There is no spec named 'god'. The specs are: good.");
  }

  @Test
  void brokenSpecsDoNotHideASoundOne() throws IOException {
    String broken =
        """
        @Statecheck Spec<?, ?> throwing() { throw new IllegalStateException("boom"); }
        @Statecheck void wrong(int x) {}
        @Statecheck Spec<?, ?> one() { return Spec.of(door("twin")); }
        @Statecheck Spec<?, ?> two() { return Spec.of(door("twin")); }
        static class Box { int n; }
        record Mutable(Box box) {}
        record Lambda(Runnable code) {}
        record Opaque(Thread thread) {}
        record Wide(int a, int b, int c, int d, int e, int f, int g, int h, int i, int j, int k,
            int l, int m, int n) {}
        static <S, A> Spec<?, ?> spec(String name, Class<S> type, S state, Class<A> action) {
          return Spec.of(Feature.builder(name, type, action).initial(state)
              .ignoreUnhandled(action).build());
        }
        @Statecheck Spec<?, ?> a() { return spec("a", Mutable.class, new Mutable(new Box()), Action.class); }
        @Statecheck Spec<?, ?> b() { return spec("b", Lambda.class, new Lambda(() -> {}), Action.class); }
        @Statecheck Spec<?, ?> c() { return spec("c", State.class, State.SHUT, Opaque.class); }
        @Statecheck Spec<?, ?> d() {
          Spec<?, ?> wide = spec("d", State.class, State.SHUT, Wide.class);
          for (char field = 'a'; field <= 'n'; field++) wide.fieldValues(Wide.class, "" + field, 0, 1, -1);
          return wide;
        }
        """;
    write(folder, "Specs.java", specs("Specs", broken + GOOD));

    Invocation run = Invocation.in(folder, "verify", "--format=json");

    assertThat(run.verdicts()).containsExactly("good verified");
    assertThat(run.json().get("errors")).hasSize(8);
    assertRefused(
        run,
        "Specs.throwing() threw IllegalStateException(\"boom\") at Specs.java:3",
        "Specs.wrong() has @Statecheck, so it must take no parameters",
        "are both named 'twin'",
        "Mutable.box holds a Box, which is mutable",
        "Lambda.code holds a lambda",
        "Opaque.thread has no values",
        "Wide has 4,782,969 combinations");
    assertThat(Invocation.in(folder, "verify", "--spec", "good").code()).isZero();
  }

  @Test
  void aFeatureWhoseSpecIsBrokenDoesNotPassOnTheDefaults() throws IOException {
    write(
        folder,
        "Specs.java",
        specs(
            "Specs",
            """
            static final Feature<State, Action, Void> DOOR = door("door");
            @Statecheck Spec<?, ?> spec() { throw new IllegalStateException(); }
            """));

    assertRefused(Invocation.in(folder, "verify", "--spec", "door"), "Specs.spec() threw");
  }

  @Test
  void onlyFeaturesThatABrokenSpecMayMeanLoseTheDefaults() throws IOException {
    write(
        folder,
        "Specs.java",
        specs(
            "Specs",
            """
            static final Feature<State, Action, Void> DOOR = door("door");
            static final Feature<State, Action, Void> GATE = door("gate");
            static final Feature<State, Action, Void> HATCH = door("hatch");
            @Statecheck Spec<?, ?> alone() { return Spec.of(DOOR).maxUnanswered(0); }
            @Statecheck Spec<Snapshot, Void> composed() {
              return Spec.of(Composition.builder("all", Void.class).add(GATE).build()).named("");
            }
            @Statecheck Spec<String, Void> other() { throw new IllegalStateException(); }
            """));

    Invocation run = Invocation.in(folder, "verify", "--format", "json");

    assertThat(run.verdicts()).containsExactly("hatch verified");
    assertRefused(
        run,
        "Specs.DOOR is not checked with the defaults, because its spec may be in Specs.alone()",
        "Specs.GATE is not checked");
  }

  private static void assertRefused(Invocation run, String... phrases) {
    assertThat(run.err()).startsWith("error: ").contains(phrases).doesNotContain("\tat ");
    assertThat(run.code()).isEqualTo(2);
  }
}
