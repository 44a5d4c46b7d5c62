package dev.statecheck.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * The unpacked archive on a project in Kotlin, Lombok and AutoValue. It is one test, with the docs'
 * example in the same project, because compiling Kotlin is slow.
 */
@DisabledOnOs(OS.WINDOWS)
class KotlinIT {
  private static final Path FIXTURE = Path.of("src/fixtures/kotlin");

  @Test
  void theCommandAndTheEngineTakeEveryForm(@TempDir Path home) throws Exception {
    Terminal terminal = new Terminal(home);
    terminal.copy("fixtures/kotlin", "");

    DocsPage page = DocsPage.named("kotlin.md");
    assertThat(page.blocks()).extracting(CodeBlock::language).contains("kotlin", "console");
    page.follow(terminal);

    String verified =
        terminal.run("statecheck verify --print-tests --report sarif=all.sarif").output();
    assertVerdicts(verified);
    assertThat(Files.readString(terminal.file("all.sarif")))
        .contains("\"src/main/kotlin/Loader.kt\"", "\"src/test/kotlin/Forms.kt\"");

    assertThat(terminal.run("statecheck diagram src/test/kotlin/ShopTest.kt").output())
        .contains("<b>Empty</b>", "<i>Declined</i><br><i>Paid</i>");
    assertThat(terminal.run("statecheck approve --spec shop --spec generated").code()).isZero();
    assertThat(terminal.file("src/test/resources/statecheck/shop.approved.txt"))
        .content()
        .contains("Line(size=SMALL, count=1, gift=null)", "Paid(receipt=\"no receipt\")")
        .doesNotContain("count=0");
    assertThat(terminal.file("src/test/resources/statecheck/generated.approved.txt"))
        .content()
        .contains("-> Paid(money=Money(currency=EUR, cents=5), late=true)");

    assertTests(terminal, verified);
  }

  private static void assertVerdicts(String output) throws IOException {
    assertThat(output)
        .contains(
            "✓ shop  verified",
            "✓ generated  verified: 5 states",
            "✓ packed  verified: 80,000 states",
            "throws NullPointerException  [exception]\n  " + lineWith("// throws"),
            "Nothing can leave On  [dead-end]\n  " + lineWith("// has no way out"),
            "write(…) is called a second time",
            "Counter cannot be used for the states of 'mutable-state': it is mutable: its property count is a var.",
            "Holder.counter holds a Counter, which is mutable: its property count is a var.");
  }

  private static String lineWith(String comment) throws IOException {
    String code = Files.readString(FIXTURE.resolve("src/test/kotlin/Forms.kt"));
    return "Forms.kt:" + code.substring(0, code.indexOf(comment)).lines().count() + "\n";
  }

  /** The generated tests of the sound specs pass, and each printed test shows its fault. */
  private static void assertTests(Terminal terminal, String verified) throws Exception {
    Matcher printed = Pattern.compile("(?ms)^package .*?^class (\\w+) .*?^}$").matcher(verified);
    while (printed.find()) {
      Files.writeString(
          terminal.file("src/test/java/" + printed.group(1) + ".java"), printed.group());
    }
    // The command's classes spare Maven a second run of the Kotlin compiler.
    terminal.expect(0, "cp -R target/statecheck/work/*/*classes target");
    String output =
        terminal
            .run(
                "mvn resources:testResources compiler:testCompile surefire:test '-Dtest=*Test,!LoaderTest'")
            .output();
    for (String sound : new String[] {"ShopTest", "GeneratedValuesTest", "ListedWalksTest"}) {
      assertThat(output)
          .containsPattern("Tests run: \\d\\d+, Failures: 0, Errors: 0, .* in \\S+" + sound);
    }
    assertThat(output)
        .containsPattern("(?s)LoaderCounterexampleTest.*Loading does not handle Broke")
        .containsPattern("(?s)FunctionBodyCounterexampleTest.*write\\(…\\) is called a second time")
        .containsPattern("Failures: \\d+, Errors: 0, Skipped: \\d+\\s*\\n");
  }
}
