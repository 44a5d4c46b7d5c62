package dev.statecheck.checker.internal.tools.accepted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.Verdict;
import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.VerdictScope;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.model.internal.Location;
import java.util.List;
import java.util.function.Supplier;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AcceptedFindingsFileTest {
  private static final String VERSION = "statecheck accepted findings, format 1";

  @Property(seed = "1", tries = 500)
  void anEntryAcceptsItsOwnFindingAndNoOther(
      @ForAll("names") String spec,
      @ForAll("names") String subject,
      @ForAll("names") String other) {
    SpecReport report = report(spec, RuleId.IMPOSSIBLE_STATE, subject);

    String text = AcceptedFindings.EMPTY.accepting(report, "a | b").text();
    AcceptedFindings read = AcceptedFindings.parse(text, "file");

    assertThat(read.text()).isEqualTo(text);
    assertThat(read.apply(report).findings().get(0).accepted()).isEqualTo("a | b");
    assertThat(read.apply(report).verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(read.apply(report(spec, RuleId.LEADS_TO, subject)).hasOpenFindings()).isTrue();
    assertThat(read.apply(report(spec, RuleId.IMPOSSIBLE_STATE, other)).hasOpenFindings())
        .isEqualTo(!other.equals(subject));
    assertThat(read.apply(report(other, RuleId.IMPOSSIBLE_STATE, subject)).hasOpenFindings())
        .isEqualTo(!other.equals(spec));
  }

  @Provide
  Arbitrary<String> names() {
    return Arbitraries.strings().withChars("an|\\#<= \n\u00a0\u2003ß").ofMaxLength(4);
  }

  @Test
  void aNewEntryIsTiedToItsExceptionsType() {
    String text =
        AcceptedFindings.parse(VERSION + "\n# Mine\nlamp | dead-end | OFF | old\n", "file")
            .accepting(lamp(IllegalStateException::new), "known")
            .text();
    AcceptedFindings read = AcceptedFindings.parse(text, "file");

    assertThat(text)
        .isEqualTo(
            """
   statecheck accepted findings, format 2

   # Mine
   lamp | dead-end | OFF | old
   lamp | exception | ON/RESET throws java.lang.IllegalStateException | known
   """);
    assertThat(read.apply(lamp(() -> new IllegalStateException("reworded"))).hasOpenFindings())
        .isFalse();
    assertThat(read.apply(lamp(NullPointerException::new)).hasOpenFindings()).isTrue();
    assertThat(read.stale(lamp(NullPointerException::new)))
        .map(entry -> entry.key().subject())
        .containsExactly("OFF", "ON/RESET throws java.lang.IllegalStateException");
  }

  @Test
  void anEntryWithoutATypeAcceptsEveryExceptionAndStaysAsItIs() {
    String text = VERSION + "\n\nlamp | exception | ON/RESET | old\n";
    AcceptedFindings read = AcceptedFindings.parse(text, "file");
    SpecReport report = lamp(NullPointerException::new);

    assertThat(read.apply(report).hasOpenFindings()).isFalse();
    assertThat(read.stale(report)).isEmpty();
    assertThat(read.accepting(report, "new").text()).isEqualTo(text);
  }

  record Dial(int position) {}

  @Test
  void twoExceptionsOfOneSubjectAreTwoFindings() {
    Spec<Dial, Void> spec =
        Spec.ofReducer(
            "dial",
            Dial.class,
            new Dial(0),
            Press.class,
            (dial, press) -> {
              if (press == Press.FLIP) {
                return new Dial(1 - dial.position());
              }
              throw dial.position() == 0 ? new IllegalStateException() : new ArithmeticException();
            });
    SpecReport report = check(spec);
    AcceptedFindings first =
        AcceptedFindings.EMPTY.accepting(
            report.withFindings(report.findings().subList(0, 1)), "known");

    assertThat(first.apply(report).findings())
        .map(one -> one.subject() + " " + one.variant() + " " + one.accepted())
        .containsExactly(
            "Dial/RESET throws java.lang.ArithmeticException known",
            "Dial/RESET throws java.lang.IllegalStateException null");
    SpecReport allowed = check(spec.allow("exception", "Dial/RESET", "any"));
    assertThat(allowed.findings()).map(FindingData::accepted).containsExactly("any", "any");
    assertThat(allowed.scope().notes()).noneMatch(note -> note.contains("matches no finding"));
  }

  enum Lamp {
    OFF,
    ON
  }

  enum Press {
    FLIP,
    RESET
  }

  private static SpecReport lamp(Supplier<RuntimeException> error) {
    return check(
        Spec.ofReducer(
            "lamp",
            Lamp.class,
            Lamp.OFF,
            Press.class,
            (lamp, press) -> {
              if (lamp == Lamp.ON && press == Press.RESET) {
                throw error.get();
              }
              return lamp == Lamp.ON ? Lamp.OFF : Lamp.ON;
            }));
  }

  private static SpecReport check(Spec<?, ?> spec) {
    return Verification.run(SpecModel.of(spec), Limits.standard(), Progress.NONE).report();
  }

  @Test
  void anEditorsHabitsChangeNothing() {
    String text = "\uFEFF" + VERSION + " \r\n\r\n  door|dead-end\t|\u00a0OPEN   |old";

    AcceptedFindings read = AcceptedFindings.parse(text, "file");

    assertThat(read.text()).isEqualTo(VERSION + "\n\ndoor | dead-end | OPEN | old\n");
  }

  @Test
  void aChangeOfBehaviourIsNeverAccepted() {
    SpecReport report = report("door", RuleId.UNAPPROVED_BEHAVIOUR, "door");

    assertThat(AcceptedFindings.EMPTY.accepting(report, "old").entries()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      value = {
        "door | dead-end | OPEN | old;;file:1: the first line must be",
        "statecheck accepted findings, format 3;;Use a newer statecheck",
        VERSION + ";=======;file:2: this is a merge marker",
        VERSION + ";door | dead-end | OPEN |;file:2: expected 'spec | rule | subject | reason'",
        VERSION + ";door | deadend | OPEN | old;file:2: There is no rule \"deadend\"",
        VERSION + ";door | unapproved-behaviour | door | old;run 'statecheck approve'"
      })
  void aDamagedFileIsExplained(String first, String second, String message) {
    String text = first + "\n" + (second == null ? "" : second);

    assertThatThrownBy(() -> AcceptedFindings.parse(text, "file"))
        .isInstanceOf(SpecException.class)
        .hasMessageContaining(message);
  }

  private static SpecReport report(String spec, RuleId rule, String subject) {
    FindingData finding = FindingData.of(rule, subject, "message", "help", Location.UNKNOWN);
    return new SpecReport(
        spec, Location.UNKNOWN, 1, 1, 1, List.of(finding), List.of(), VerdictScope.NONE);
  }
}
