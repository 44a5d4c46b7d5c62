package dev.statecheck.faulty;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Checker;
import dev.statecheck.checker.Finding;
import dev.statecheck.checker.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExistingCodeTest {
  private final Checker checker = Checker.standard();

  private static List<String> findings(Result result) {
    return result.findings().stream()
        .map(
            f ->
                f.rule()
                    + " "
                    + f.subject()
                    + " "
                    + f.trace().stream().map(Finding.TraceStep::action).toList())
        .toList();
  }

  @Test
  void thePizzaCanGoBackInTheOven() {
    assertThat(findings(checker.check(new TwiceBaked().spec())))
        .containsExactly("impossible-state never baked twice [prepare(), bake()]");
  }

  @Test
  void theMobiusToggleShowsAnErrorWithoutAMessage() {
    assertThat(findings(checker.check(new BlankError().spec())))
        .containsExactly(
            "impossible-state an error has a message [LOG_IN, PRESS, SAVE_FAILED, PRESS]");
  }

  @Test
  void theStateless4jPhoneStaysOnHold() {
    assertThat(findings(checker.check(new HeldForEver().spec())))
        .containsExactly("dead-end ON_HOLD [DIAL, ANSWER, HOLD]");
  }

  @Test
  void theServiceShipsACancelledOrderAsTheDocsShow() throws IOException {
    Result result = checker.checkConformance(new ShippedAnyway().spec());

    assertThat(findings(result))
        .containsExactly("nonconformance order service [PAY, CANCEL, SHIP]");
    assertThat(Files.readString(Path.of("../../docs/conformance.md")).replace("\r\n", "\n"))
        .contains(result.toString());
  }
}
