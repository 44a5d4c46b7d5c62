package dev.statecheck.checker.internal.tools.approval;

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
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.tools.change.ChangeSummary;
import dev.statecheck.checker.internal.tools.table.BehaviourTable;
import dev.statecheck.checker.internal.tools.table.TableFolder;
import dev.statecheck.checker.internal.tools.table.TableWriter;
import dev.statecheck.checker.internal.tools.table.Tables;
import dev.statecheck.checker.internal.tools.table.version1.Version1Tables;
import dev.statecheck.model.Feature;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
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

  private Approval.Approved approve(Exploration exploration) {
    return Approval.approve(exploration, new TableFolder(path));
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

  static final class Charge {
    final UUID id = UUID.randomUUID();
    final long second = Instant.now().getEpochSecond();
    final LocalDate day = LocalDate.now(ZoneOffset.UTC);
    final Map<String, String> headers = Map.of("trace", id.toString(), "kind", "card");
    final Supplier<String> label = () -> "";
    int cents;
  }

  interface Bank {
    void charge(Charge charge);
  }

  private static Exploration charging(int cents, long delay) {
    return explore(
        Spec.of(
            Feature.builder("dial", Dial.class, Turn.class, Bank.class)
                .initial(new Dial(0))
                .in(
                    Dial.class,
                    s ->
                        s.on(Turn.class, new Dial(0))
                            .effect(
                                (dial, bank, scope) -> {
                                  Charge charge = new Charge();
                                  charge.cents = cents;
                                  bank.charge(charge);
                                  scope.after(Duration.ofSeconds(delay), new Turn());
                                }))
                .build()));
  }

  @Test
  void leavesOutWhatVariesInABeanAndSaysSo() {
    Exploration first = charging(5, 1);
    assertThat(first.report().findings()).noneMatch(finding -> finding.rule() == RuleId.IMPURE);

    assertThat(approve(first).notes())
        .containsExactly(
            "the table leaves out what differs from run to run: day in argument 1 of charge(…)",
            "the table leaves out what differs from run to run: headers[\"trace\"] in argument 1 of charge(…)",
            "the table leaves out what differs from run to run: id in argument 1 of charge(…)",
            "the table leaves out what differs from run to run: second in argument 1 of charge(…)",
            "the table has only the type of <lambda> as label in argument 1 of charge(…)");

    Approval same = check(charging(5, 1));
    assertThat(same.status()).isEqualTo(Approval.Status.MATCHES);
    assertThat(same.notes()).contains("its table leaves out id in argument 1 of charge(…)");
    assertThat(check(charging(6, 1)).status()).isEqualTo(Approval.Status.DIFFERS);
  }

  @Test
  void aTableOfVersionOneCatchesWhatItDidUntilItIsUpgraded() {
    TableFolder folder = new TableFolder(path);
    BehaviourTable old =
        BehaviourTable.of(
            Version1Tables.graph(charging(5, 1)).orElseThrow(), Version1Tables.WORDING);
    folder.write("dial", old);
    assertThat(TableWriter.write(old)).contains("version 1", "calls charge(<Charge>)");

    assertThat(check(charging(5, 1)).notes())
        .singleElement()
        .asString()
        .endsWith("`statecheck approve` upgrades it");
    assertThat(check(charging(5, 2)).status()).isEqualTo(Approval.Status.DIFFERS);
    Approval.Approved approved = approve(charging(5, 1));

    assertThat(approved.upgraded()).isTrue();
    assertThat(approved.diff())
        .isNotNull()
        .extracting(ChangeSummary::headline)
        .isEqualTo("no change");
    assertThat(Version1Tables.areSame(old, folder.read("dial").orElseThrow())).isTrue();
    approve(charging(5, 2));
    assertThat(Version1Tables.areSame(old, folder.read("dial").orElseThrow())).isFalse();
  }

  @Test
  void theCommandIsQuoted() {
    assertThat(Approval.command("it's $(x)"))
        .isEqualTo("statecheck approve --spec 'it'\\''s $(x)'");
  }
}
