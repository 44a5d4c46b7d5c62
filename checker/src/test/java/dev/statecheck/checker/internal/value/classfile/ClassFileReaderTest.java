package dev.statecheck.checker.internal.value.classfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ClassFileReaderTest {
  abstract static class Annotated implements Runnable {
    static @Nullable Duration shared;
    @Nullable String text;

    abstract List<@Nullable String> elements(@Nullable String parameter);
  }

  private static byte[] bytes() throws IOException {
    try (InputStream in =
        Annotated.class.getResourceAsStream("ClassFileReaderTest$Annotated.class")) {
      return in.readAllBytes();
    }
  }

  @Test
  void readsAVersionThatNoLibraryKnowsYet() throws IOException {
    byte[] bytes = bytes();
    bytes[7] = 127;

    ClassFileReader file = new ClassFileReader(bytes);

    assertThat(file.name()).isEqualTo(Annotated.class.getName());
    assertThat(file.supertypes()).containsExactly("java.lang.Object", "java.lang.Runnable");
    assertThat(file.hasStaticField(Duration.class)).isTrue();
    assertThat(file.hasStaticField(String.class)).isFalse();
    assertThat(file.nullableMembers())
        .containsExactlyInAnyOrder(
            "sharedLjava/time/Duration;",
            "textLjava/lang/String;",
            "elements(Ljava/lang/String;)Ljava/util/List;" + ClassFileReader.FIRST_ARGUMENT);
    assertThat(bytes[7]).as("the caller's bytes").isEqualTo((byte) 127);
  }

  @Test
  void aFileThatIsCutShortIsAnIoException() throws IOException {
    byte[] bytes = bytes();
    for (int length = 0; length < bytes.length / 2; length += 7) {
      byte[] cut = Arrays.copyOf(bytes, length);
      assertThatIOException()
          .as("%d bytes", length)
          .isThrownBy(() -> new ClassFileReader(cut).nullableMembers());
    }
  }
}
