package dev.statecheck.checker;

import static dev.statecheck.checker.Bench.counter;
import static dev.statecheck.checker.Results.assertVerified;
import static dev.statecheck.checker.Results.check;
import static dev.statecheck.checker.Results.findings;
import static dev.statecheck.checker.Results.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Bench.Counter;
import dev.statecheck.checker.Bench.Push;
import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.SpecModel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReducersTest {
  record Form(boolean idle, boolean submitting, boolean failed, boolean succeeded) {}

  enum Action {
    SUBMIT,
    FAIL,
    SUCCEED
  }

  enum Phase {
    WORKING,
    PREPARED,
    COMMITTED,
    ABORTED
  }

  enum Move {
    PREPARE,
    GIVE_UP,
    COUNT_VOTE,
    LEARN
  }

  record Manager(Phase phase, boolean voted, boolean counted) {}

  record Cluster(List<Manager> managers, Optional<Phase> decision) {
    boolean any(Phase phase) {
      return managers.stream().anyMatch(manager -> manager.phase() == phase);
    }
  }

  sealed interface Step {}

  record Decide(boolean commit) implements Step {}

  record Act(int manager, Move move) implements Step {}

  /** Its constructor changes what it is given, so it cannot be rebuilt from its fields. */
  record Shifted(int number) {
    Shifted {
      number++;
    }
  }

  record Log(int count, List<Integer> list, Set<Integer> set) {}

  private static Form reduce(Form form, Action action) {
    return switch (action) {
      case SUBMIT ->
          form.idle() || form.failed() ? new Form(false, true, form.failed(), false) : form;
      case FAIL -> form.submitting() ? new Form(false, false, true, false) : form;
      case SUCCEED -> form.submitting() ? new Form(false, false, false, true) : form;
    };
  }

  @Test
  void returningTheSameInstanceIsNoTransitionAndNoFinding() {
    Result result =
        check(
            Spec.ofReducer(
                    "form",
                    Form.class,
                    new Form(true, false, false, false),
                    Action.class,
                    ReducersTest::reduce)
                .terminal(Form::succeeded)
                .invariant(
                    "no error while submitting", form -> !(form.submitting() && form.failed())));

    assertThat(findings(result)).containsExactly("impossible-state no error while submitting 3");
    assertThat(List.of(result.states(), result.transitions())).containsExactly(5L, 7L);
    assertThat(text(result))
        .as("a large state shows only what changed")
        .contains("3  SUBMIT  → Form(submitting=true, …)");
  }

  @Test
  void anEqualCopyIsATransition() {
    assertThat(assertVerified(counter(count -> count).terminal(state -> true)).transitions())
        .isEqualTo(1);
  }

  @Test
  void anActionThatIsAlwaysRefusedIsUnused() {
    assertThat(
            text(
                Spec.ofReducer(
                        "counter",
                        Counter.class,
                        new Counter(0),
                        Push.class,
                        (state, push) -> state)
                    .terminal(state -> true)))
        .contains("PUSH is refused in every reachable state  [unused-action]");
  }

  /** Gray and Lamport's two-phase commit, whose state counts are published. */
  @ParameterizedTest
  @CsvSource({"3, 288, 1", "5, 8832, 1", "5, 8832, 2", "5, 8832, 8"})
  void twoPhaseCommitHasItsKnownSize(int managers, long states, int workers) {
    Cluster initial =
        new Cluster(
            Collections.nCopies(managers, new Manager(Phase.WORKING, false, false)),
            Optional.empty());
    var spec =
        Spec.ofReducer("two-phase", Cluster.class, initial, Step.class, ReducersTest::commit)
            .valuesFrom(Integer.class, IntStream.range(0, managers).boxed().toList())
            .terminal(
                c -> c.decision().isPresent() && !c.any(Phase.WORKING) && !c.any(Phase.PREPARED))
            .invariant("managers agree", c -> !(c.any(Phase.COMMITTED) && c.any(Phase.ABORTED)));

    Result result = Checker.standard().workers(workers).check(spec);

    assertThat(result.verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(result.states()).isEqualTo(states);
  }

  private static Cluster commit(Cluster cluster, Step step) {
    boolean open = cluster.decision().isEmpty();
    if (step instanceof Decide decide) {
      boolean allowed =
          open && (!decide.commit() || cluster.managers().stream().allMatch(Manager::counted));
      return allowed
          ? new Cluster(
              cluster.managers(), Optional.of(decide.commit() ? Phase.COMMITTED : Phase.ABORTED))
          : cluster;
    }
    Act act = (Act) step;
    Manager m = cluster.managers().get(act.manager());
    boolean working = m.phase() == Phase.WORKING;
    List<Manager> managers = new ArrayList<>(cluster.managers());
    managers.set(
        act.manager(),
        switch (act.move()) {
          case PREPARE -> working ? new Manager(Phase.PREPARED, true, false) : m;
          case GIVE_UP -> working ? new Manager(Phase.ABORTED, false, false) : m;
          case COUNT_VOTE -> new Manager(m.phase(), m.voted(), m.counted() || (open && m.voted()));
          case LEARN -> new Manager(cluster.decision().orElse(m.phase()), m.voted(), m.counted());
        });
    return managers.equals(cluster.managers())
        ? cluster
        : new Cluster(managers, cluster.decision());
  }

  @Test
  void aVeryDeepGraphNeedsNoDeepStack() {
    Result result =
        check(
            counter(count -> (count + 1) % 60_000)
                .invariant("short", c -> c.count() < 59_999)
                .fair(Push.PUSH)
                .leadsTo("wraps", c -> true, c -> c.count() == 0));

    assertThat(findings(result)).containsExactly("impossible-state short 59999");
    assertThat(text(result)).contains("… 59,939 steps; --format json has them all");
  }

  @Test
  void aRecordThatCannotBeRebuiltIsStillExploredExactly() {
    var spec =
        Spec.ofReducer(
            "shifted",
            Shifted.class,
            new Shifted(0),
            Push.class,
            (state, push) -> new Shifted(state.number() % 500));

    assertThat(fast(spec).states()).isEqualTo(500);
  }

  @Test
  void aChangeInPlaceIsFoundInTheFastSearchToo() {
    for (Function<Log, Collection<Integer>> field :
        List.<Function<Log, Collection<Integer>>>of(Log::list, Log::set)) {
      var spec =
          Spec.ofReducer(
              "log",
              Log.class,
              new Log(0, List.of(), Set.of()),
              Push.class,
              (state, push) -> {
                if (state.count() == 333) {
                  field.apply(state).add(1);
                }
                return new Log(
                    (state.count() + 1) % 500,
                    new ArrayList<>(),
                    new HashSet<>(Set.of(-state.count())));
              });

      assertThat(fast(spec).findings())
          .map(finding -> finding.rule().id() + " " + finding.trace().lines().size())
          .containsExactly("impure 334");
    }
  }

  private static SpecReport fast(Spec<?, ?> spec) {
    return Verification.run(SpecModel.of(spec), Limits.standard().withFullSteps(10), Progress.NONE)
        .report();
  }

  @Test
  void statesAndActionsMayBeOfAnyTypeWithValues() {
    assertThat(
            assertVerified(
                    Spec.ofReducer(
                        "sum",
                        int.class,
                        0,
                        boolean.class,
                        (sum, add) -> add ? (sum + 1) % 3 : sum))
                .states())
        .isEqualTo(3);
  }
}
