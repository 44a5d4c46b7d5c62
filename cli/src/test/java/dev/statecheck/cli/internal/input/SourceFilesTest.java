package dev.statecheck.cli.internal.input;

import static dev.statecheck.cli.UserCode.IMPORTS;
import static dev.statecheck.cli.UserCode.sound;
import static dev.statecheck.cli.UserCode.specs;
import static dev.statecheck.cli.UserCode.stuck;
import static dev.statecheck.cli.UserCode.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.cli.Invocation;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-32LE,true"})
  void readsWhatEditorsSave(String charset, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + sound("Door", "Tür").replace("\n", "\r\n");
    Files.write(folder.resolve("Door.java"), text.getBytes(Charset.forName(charset)));

    assertThat(Invocation.in(folder, "verify", "--format=json").verdicts())
        .containsExactly("Tür verified");
  }

  @Test
  void doesNotGuessACodePage() throws IOException {
    Files.writeString(
        folder.resolve("Door.java"), sound("Door", "Tür"), StandardCharsets.ISO_8859_1);

    assertThat(Invocation.in(folder, "verify").err())
        .isEqualTo(
            "error: Door.java is not UTF-8: line 6 has the byte 0xFC. Save the file as UTF-8.\n");
  }

  @Test
  void findsWhatAFileNeedsBesideItButChecksOnlyTheFile() throws IOException {
    write(folder, "a b/app/Gate.java", "\uFEFFpackage app; " + stuck("Gate", "gate"));
    write(folder, "a b/module-info.java", "module app {}");
    write(
        folder,
        "a b/app/spec/Specs.java",
        "package app.spec; "
            + specs(
                "Specs",
                "@Statecheck Spec<?, ?> a() { return Spec.of(door(app.Gate.class.getName())); }"));

    assertThat(
            Invocation.in(folder, "verify", "--format=json", "a b/app/spec/Specs.java").verdicts())
        .containsExactly("app.Gate verified");
  }

  @Test
  void aFeaturesFileInAProjectIsCheckedWithItsSpec() throws IOException {
    write(folder, "src/main/java/Door.java", stuck("Door", "door"));
    write(folder, "src/main/java/Gate.java", stuck("Gate", "gate"));
    write(
        folder,
        "src/test/java/DoorTest.java",
        IMPORTS
            + "class DoorTest { @Statecheck Spec<?, ?> a() {"
            + " return Spec.of(Door.FEATURE).terminal(Door.State.OPEN); } }");

    assertThat(
            Invocation.in(folder, "verify", "--format=json", "src/main/java/Door.java").verdicts())
        .containsExactly("door verified");
  }

  @Test
  void aSpecIsInheritedByAFileThatDoesNotMentionStatecheck() throws IOException {
    write(
        folder,
        "Base.java",
        specs("Base", "@Statecheck Spec<?, ?> a() { return Spec.of(door(getClass().getName())); }")
            .replace("class Base", "abstract class Base"));
    write(folder, "Heir.java", "class Heir extends Base {}");
    write(folder, "Unrelated.java", "class Unrelated extends some.Library {}");

    assertThat(Invocation.in(folder, "verify", "--format=json").verdicts())
        .containsExactly("Heir verified");
  }

  @Test
  void aNullableThatOnlyTheClassFileShowsIsTried() throws IOException {
    write(
        folder,
        "Specs.java",
        specs(
            "Specs",
            """
            @interface Nullable {}
            record Say(@Nullable String word) {}
            @Statecheck Spec<?, ?> a() {
              return Spec.of(Feature.builder("say", State.class, Say.class).initial(State.SHUT)
                  .in(State.SHUT, s -> s.on(Say.class,
                      (state, say) -> Next.to(say.word().isEmpty() ? State.SHUT : State.OPEN)))
                  .build());
            }
            """));

    assertThat(Invocation.in(folder, "verify").out()).contains("Say(word=null)", "[exception]");
  }

  @Test
  void aLinkBackUpTheTreeIsFollowedOnce() throws IOException {
    write(folder, "app/Door.java", sound("Door", "door"));
    Files.createSymbolicLink(folder.resolve("app/up"), folder);

    assertThat(Invocation.in(folder, "verify", "--format=json").verdicts())
        .containsExactly("door verified");
  }
}
