package dev.statecheck.cli.internal.init;

import static dev.statecheck.cli.UserCode.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.cli.Invocation;
import dev.statecheck.cli.internal.command.ToolVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InitCommandTest {
  @TempDir Path folder;

  @Test
  void writesAFeatureThatIsVerifiedUntilItsMarkedLineIsDeleted() throws IOException {
    write(folder, "pom.xml", "<project><groupId>com.my-shop</groupId></project>");

    Invocation init = Invocation.in(folder, "init", "--name", "OrderList");

    assertThat(init.code()).isZero();
    assertThat(init.out())
        .contains("wrote src/test/java/com/myshop/OrderListTest.java", "statecheck-junit-engine")
        .contains("<version>" + ToolVersion.get() + "</version>");
    Invocation verify = Invocation.in(folder, "verify", "--format=json");
    assertThat(verify.verdicts()).containsExactly("order-list verified");
    assertThat(verify.err()).isEmpty();

    Path feature = folder.resolve("src/main/java/com/myshop/OrderList.java");
    Files.writeString(
        feature, Files.readString(feature).replaceFirst("// Delete the next.*\n.*", ""));
    assertThat(Invocation.in(folder, "verify").out())
        .contains("Loading does not handle FetchFailed");
  }

  @Test
  void joinsTheCodeOfAGradleProject() throws IOException {
    write(folder, "app/build.gradle", "");
    write(folder, "app/src/main/java/org/shop/a/Deep.java", "");
    write(folder, "app/src/main/java/org/shop/zoo/Deep.java", "");
    write(folder, "app/src/main/java/org/shop/App.java", "");

    assertThat(Invocation.in(folder, "init", "app").out())
        .contains("wrote app/src/main/java/org/shop/Loader.java", "Add to build.gradle:")
        .endsWith("statecheck verify app\n");
  }

  @Test
  void writesNothingIfOneFileExists() throws IOException {
    Path mine = write(folder, "src/test/java/example/LoaderTest.java", "mine");

    Invocation run = Invocation.in(folder, "init");

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("LoaderTest.java exists already");
    assertThat(mine).hasContent("mine");
    assertThat(folder.resolve("src/main")).doesNotExist();
  }

  @Test
  void anAggregatorIsAnsweredWithItsModules() throws IOException {
    write(
        folder,
        "pom.xml",
        "<project><packaging>pom</packaging><modules><module>app</module></modules></project>");
    write(folder, "app/pom.xml", "<project/>");

    assertThat(Invocation.in(folder, "init").err()).contains("Give a module as PATH: app.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--package=../x",
        "--package=a.class",
        "--name=a b",
        "--name=",
        "--name=Spec",
        "gone"
      })
  void refusesANameThatCannotWork(String argument) {
    assertThat(Invocation.in(folder, "init", argument).code()).isEqualTo(2);
    assertThat(folder).isEmptyDirectory();
  }
}
