package dev.statecheck.checker.internal.tools.table;

import static dev.statecheck.checker.internal.tools.table.Tables.explore;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Verdict;
import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.ReportText;
import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.model.Feature;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ApprovalTest {
  record Dial(int at) {}

  record Turn() {}

  @TempDir Path path;

  private static Spec<Dial, Void> dial(int after2) {
    return Spec.of(
        Feature.builder("dial", Dial.class, Turn.class)
            .initial(new Dial(0))
            .in(
                Dial.class,
                s -> s.on(Turn.class, (d, turn) -> to(new Dial(d.at() == 2 ? after2 : d.at() + 1))))
            .build());
  }

  private static Exploration cutShort() {
    Limits limits = new Limits(2, Duration.ofSeconds(60), 1);
    return Verification.run(SpecModel.of(dial(0)), limits, Progress.NONE);
  }

  private Approval check(Exploration exploration) {
    return Approval.check(exploration, new TableFolder(path), Approval.command("dial"));
  }

  private void approve(Exploration exploration) {
    Approval.approve(exploration, new TableFolder(path));
  }

  @Test
  void aMissingTableFailsOnlyWhereRequiredAndIsNotWritten() {
    Exploration done = explore(dial(0));
    Approval approval = check(done);

    assertThat(approval.status()).isEqualTo(Approval.Status.MISSING);
    assertThat(approval.applyTo(done.report(), false).verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(approval.applyTo(done.report(), false).scope().notes())
        .anyMatch(note -> note.contains("no approved table"));
    assertThat(approval.applyTo(done.report(), true).verdict()).isEqualTo(Verdict.VIOLATED);
    assertThat(path).isEmptyDirectory();
  }

  @Test
  void approvedBehaviourPasses() {
    approve(explore(dial(0)));
    Exploration done = explore(dial(0));

    assertThat(check(done).status()).isEqualTo(Approval.Status.MATCHES);
    assertThat(check(done).applyTo(done.report(), true).verdict()).isEqualTo(Verdict.VERIFIED);
  }

  @Test
  void aDifferenceComesWithAShortestTraceAndTheCommand() {
    approve(explore(dial(0)));
    Exploration done = explore(dial(1));

    String text = new ReportText(Style.PLAIN).render(check(done).applyTo(done.report(), false));

    assertThat(text.replaceAll(":\\d+", ":N"))
        .startsWith(
            """
            ✗ dial  The behaviour is not as approved: 1 transition changed  [unapproved-behaviour]
              ApprovalTest.java:N

                 Dial(at=0)
              1  Turn  → Dial(at=1)
              2  Turn  → Dial(at=2)
              3  Turn  → Dial(at=1)

              ~ Dial(at=2) on Turn → Dial(at=1)
                  led to Dial(at=0)
              help: if that is intended, run `statecheck approve --spec dial` and commit the table
            """);
    assertThat(new TableFolder(path).read("dial")).contains(Tables.of(dial(0)));
  }

  @Test
  void anIncompleteSearchNeitherApprovesNorMatches() {
    Exploration done = cutShort();
    assertThatThrownBy(() -> approve(done)).hasMessageContaining("not explored whole");
    assertThat(path).isEmptyDirectory();
    approve(explore(dial(0)));

    assertThat(check(done).status()).isEqualTo(Approval.Status.UNEXPLORED);
    assertThat(check(done).applyTo(done.report(), false).verdict()).isEqualTo(Verdict.INCOMPLETE);
  }

  @Test
  void refusesADelayThatDiffersFromRunToRun() {
    AtomicLong jitter = new AtomicLong(1);
    Feature<Dial, Turn, Runnable> feature =
        Feature.builder("dial", Dial.class, Turn.class, Runnable.class)
            .initial(new Dial(0))
            .in(
                Dial.class,
                s ->
                    s.effect(
                        (dial, env, scope) ->
                            scope.after(Duration.ofMillis(jitter.incrementAndGet()), new Turn())))
            .ignoreUnhandled(Turn.class)
            .build();

    assertThatThrownBy(() -> approve(explore(Spec.of(feature))))
        .hasMessageContaining("two runs of it differ", "get it from the environment");
    assertThat(path).isEmptyDirectory();
  }

  @Test
  void theCommandIsQuoted() {
    assertThat(Approval.command("it's $(x)"))
        .isEqualTo("statecheck approve --spec 'it'\\''s $(x)'");
  }
}
