package dev.statecheck.checker.internal.value.instrument;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Spec;
import dev.statecheck.model.Feature;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProjectCodeTest {
  static final class LoadedLater {}

  @TempDir Path folder;

  @Test
  void theAgentInstrumentsTheProjectButNoLibraryAndNotStatecheck() throws Exception {
    assertThat(ProjectCode.instrument()).isEmpty();

    assertThat(ProjectCode.isInstrumented(ProjectCodeTest.class)).isTrue();
    assertThat(ProjectCode.isInstrumented(LoadedLater.class)).isTrue();
    assertThat(List.of(Spec.class, Feature.class, Test.class, String.class))
        .noneMatch(ProjectCode::isInstrumented);
  }

  @Test
  void aJarIsTheProjectsIfAModuleMadeItOrItsPackageBeginsLikeOneInAFolder() throws Exception {
    Files.createDirectories(folder.resolve("com/acme/app"));
    Files.createDirectories(folder.resolve("io/github/ada/app"));
    URL installed = url("repository/core-1.0.jar");
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
      assertThat(ProjectCode.includes(loader, "com.acme.core.Tariff", installed)).isTrue();
      assertThat(ProjectCode.includes(loader, "io.github.ada.core.Tariff", installed)).isTrue();
      assertThat(ProjectCode.includes(loader, "shop.Tariff", url("core/target/core.jar"))).isTrue();
      assertThat(ProjectCode.includes(loader, "Tariff", url("core/build/libs/core.jar"))).isTrue();

      assertThat(ProjectCode.includes(loader, "com.other.Tariff", installed)).isFalse();
      assertThat(ProjectCode.includes(loader, "io.github.other.Tariff", installed)).isFalse();
      assertThat(ProjectCode.includes(loader, "Tariff", installed)).isFalse();
    }
  }

  @Test
  void aClassThatCannotBeRewrittenRunsAsItIsAndIsListed() throws Exception {
    byte[] damaged = {1, 2, 3};
    try (URLClassLoader loader = new URLClassLoader(new URL[0])) {
      assertThat(ProjectCode.instrumented(loader, "shop.Tariff", damaged)).isSameAs(damaged);
      assertThat(ProjectCode.notInstrumented(loader)).containsExactly("shop.Tariff");
    }
  }

  private URL url(String file) throws Exception {
    return folder.resolve(file).toUri().toURL();
  }
}
