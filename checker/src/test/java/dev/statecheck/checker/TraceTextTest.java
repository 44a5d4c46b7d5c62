package dev.statecheck.checker;

import static dev.statecheck.checker.Results.check;
import static dev.statecheck.checker.Results.text;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.model.Feature;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class TraceTextTest {
  sealed interface State {}

  record Draft(String terms, int edits) implements State {}

  record Sent(String terms, int edits, String note) implements State {}

  sealed interface Action {}

  record Edit() implements Action {}

  record Submit(String note) implements Action {}

  record Expired() {}

  interface Mail {
    void post(String note);
  }

  private static Spec<State, Mail> letter(String terms, String note) {
    return Spec.of(
            Feature.builder("letter", State.class, Action.class, Mail.class)
                .initial(new Draft(terms, 0))
                .privateActions(Expired.class)
                .in(
                    Draft.class,
                    in ->
                        in.on(Edit.class, (draft, edit) -> to(new Draft(terms, 1)))
                            .on(
                                Submit.class,
                                (draft, submit) ->
                                    to(
                                        draft.edits() == 0
                                            ? draft
                                            : new Sent(terms, 1, submit.note()))))
                .in(
                    Sent.class,
                    in ->
                        in.effect((sent, mail) -> mail.post(sent.note()))
                            .after(Duration.ofDays(14), new Expired())
                            .on(Expired.class, new Draft(terms, 0)))
                .ignoreUnhandled(Action.class)
                .build())
        .values(String.class, note)
        .invariant("never sent", state -> state instanceof Draft);
  }

  @Test
  void leavesOutFieldsThatPlayNoPartAndGivesATimersDelay() {
    String terms = "small print ".repeat(8);
    Result result = check(letter(terms, "hi"));

    assertThat(text(result))
        .contains(
            """
             Draft(edits=0, …)
          1  Edit               → Draft(edits=1, …)
          2  Submit(note="hi")  → Sent(note="hi", …)    calls post("hi"); starts a timer of 14 days for Expired
        """);
    assertThat(result.findings().get(0).trace()).allMatch(step -> step.state().contains(terms));
  }

  @Property(seed = "1", tries = 60)
  void noLinePasses120Columns(@ForAll("texts") String terms, @ForAll("texts") String note) {
    String text = text(letter(terms, note));
    List<String> lines = text.substring(0, text.indexOf("  help:")).lines().toList();

    // A wide letter takes two columns, and a log gets a space in each "##[".
    assertThat(lines)
        .hasSizeBetween(6, 50)
        .allMatch(line -> line.replace("注", "xx").replace("##[", "## [").length() <= 120)
        .noneMatch(line -> line.strip().startsWith("::"))
        .allMatch(StandardCharsets.UTF_8.newEncoder()::canEncode);
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of("a", "word ", ", ", "注", "😀", "\n", "::", "##[")
        .list()
        .ofMaxSize(3)
        .flatMap(
            parts -> Arbitraries.integers().between(1, 300).map(String.join("", parts)::repeat));
  }
}
