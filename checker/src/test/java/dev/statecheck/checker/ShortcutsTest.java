package dev.statecheck.checker;

import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.rules.Checks;
import dev.statecheck.checker.internal.rules.Rule;
import dev.statecheck.checker.internal.rules.Rules;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.Modelling;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecKind;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.model.Command;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import dev.statecheck.model.Peer;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.Subscription;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** No shortcut of the search hides anything from a rule, however new the rule is. */
class ShortcutsTest {
  enum Act {
    UP
  }

  record Count(int n) {}

  record Picky(int n) {
    Picky {
      if (n == 21) {
        throw new IllegalArgumentException("21");
      }
    }
  }

  record Lost() implements Command {}

  record Ring() implements Command {}

  sealed interface Walk {}

  record Going(int n) implements Walk {}

  record Gone() implements Walk {}

  record Pull() implements Command {}

  interface Bell {
    void ring();

    Subscription pull();
  }

  /** A rule as a contributor would write it: no step counts up to 80,000. */
  static final class TrialRule implements Rule {
    private static final RuleId ID =
        new RuleId("trial", "A step counts to 80,000.", "Stop earlier.");

    @Override
    public RuleId id() {
      return ID;
    }

    @Override
    public void addChecks(Semantics semantics, Checks checks) {
      checks.steps(
          (step, out) ->
              step.all(Occurrence.Handled.class).stream()
                  .filter(TrialRule::isTheStep)
                  .forEach(handled -> out.report(finding(handled))));
    }

    static boolean isTheStep(Occurrence.Handled handled) {
      return handled.to().equals(new Count(80_000));
    }

    static FindingData finding(Occurrence.Handled handled) {
      return FindingData.of(
          ID, "80000", "It counts to 80,000", ID.help(), handled.reaction().location());
    }
  }

  private static Rule rule(Consumer<Checks> add) {
    return new Rule() {
      @Override
      public RuleId id() {
        return TrialRule.ID;
      }

      @Override
      public void addChecks(Semantics semantics, Checks checks) {
        add.accept(checks);
      }
    };
  }

  @ParameterizedTest
  @EnumSource(names = {"FEATURE", "REDUCER", "COMPOSITION"})
  void aNewRuleFiresOnStep80000(SpecKind kind) {
    Rule onTransitions =
        rule(
            checks ->
                checks.occurrences(
                    Occurrence.Handled.class,
                    TrialRule::isTheStep,
                    (handled, step, index, out) -> out.report(TrialRule.finding(handled))));

    for (Rule trial : List.of(new TrialRule(), onTransitions)) {
      SpecReport report =
          run(counting(kind, n -> new Count((n + 1) % 80_003)), Limits.standard(), trial);

      assertThat(report.scope().notes())
          .anyMatch(note -> note.startsWith("purity was checked on the first"));
      assertThat(report.findings())
          .singleElement()
          .satisfies(
              finding -> {
                assertThat(finding.rule().id()).isEqualTo("trial");
                assertThat(finding.trace().lines()).hasSize(80_000);
              });
    }
  }

  @Test
  void ignoredInputsAreShownToACheckOnStepsAndToNoOther() {
    Feature<Count, Act, Void> deaf =
        Feature.builder("deaf", Count.class, Act.class)
            .initial(new Count(0))
            .in(Count.class, any -> any.ignore(Act.UP))
            .build();
    List<String> seen = new ArrayList<>();

    run(
        Spec.of(deaf),
        Limits.standard(),
        rule(
            checks -> {
              checks.steps((step, out) -> seen.add("step " + step.action()));
              checks.occurrences(
                  Occurrence.Ignored.class,
                  any -> true,
                  (ignored, step, index, out) -> seen.add("occurrence"));
            }));

    assertThat(seen).containsExactly("step null", "step UP");
  }

  /** Each fault is at a count that the sampled checks for purity do not fall on. */
  static Stream<Arguments> faults() {
    List<Arguments> all = new ArrayList<>();
    for (SpecKind kind : List.of(SpecKind.FEATURE, SpecKind.REDUCER, SpecKind.COMPOSITION)) {
      IntFunction<Count> round = n -> new Count((n + 1) % 40);
      add(
          all,
          RuleId.IMPOSSIBLE_STATE,
          kind,
          () -> counting(kind, round).invariant("not 21", state -> !at(state, 21)));
      add(all, RuleId.EXCEPTION, kind, () -> counting(kind, n -> n == 21 ? null : round.apply(n)));
      add(
          all,
          RuleId.IMPOSSIBLE_STEP,
          kind,
          () -> counting(kind, round).everyStep("not to 21", step -> !at(step.to(), 21)));
      add(
          all,
          RuleId.MONITOR,
          kind,
          () ->
              counting(kind, round)
                  .monitor(
                      "under 61",
                      0,
                      ups -> ups.onAction(Act.UP, (n, up) -> n + 1).always((n, state) -> n < 61)));
      add(
          all,
          RuleId.LEADS_TO,
          kind,
          () -> counting(kind, round).settles("not 21", state -> !at(state, 21)));
      add(
          all,
          RuleId.LEADS_TO,
          kind,
          () ->
              counting(kind, round)
                  .stronglyFair(Act.UP)
                  .leadsTo("on", state -> at(state, 21), state -> at(state, 50)));
      add(all, RuleId.DEAD_END, kind, () -> counting(kind, n -> new Count(Math.min(21, n + 1))));
      add(
          all,
          RuleId.LEADS_TO,
          kind,
          () ->
              counting(kind, round).leadsTo("on", state -> at(state, 21), state -> at(state, 22)));
      add(
          all,
          RuleId.LEADS_TO,
          kind,
          () ->
              counting(kind, round)
                  .fair(Act.UP)
                  .leadsTo("on", state -> at(state, 21), state -> at(state, 50)));
      add(
          all,
          RuleId.UNREACHABLE_STATE,
          kind,
          () ->
              counting(kind, round)
                  .reachable("21", state -> at(state, 21))
                  .reachable("50", state -> at(state, 50)));
      add(
          all,
          RuleId.IMPURE,
          kind,
          () -> {
            AtomicInteger calls = new AtomicInteger();
            return counting(kind, n -> new Count(n == 32 ? calls.incrementAndGet() % 2 : n + 1));
          });
      if (kind != SpecKind.REDUCER) {
        add(
            all,
            RuleId.UNHANDLED_ACTION,
            kind,
            () -> of(kind, walking(n -> to(n == 21 ? new Gone() : new Going(n + 1)))));
        add(
            all,
            RuleId.UNREACHABLE_STATE,
            kind,
            () -> of(kind, walking(n -> to(new Going((n + 1) % 40)))));
        add(
            all,
            RuleId.UNHANDLED_COMMAND,
            kind,
            () -> of(kind, walking(n -> n == 21 ? stay(new Lost()) : to(new Going(n + 1)))));
        add(
            all,
            RuleId.CALL_RULE,
            kind,
            () ->
                of(kind, walking(n -> n == 21 ? stay(new Ring()) : to(new Going(n + 1))))
                    .atMostOnce(Bell::ring));
        add(
            all,
            RuleId.CALL_RULE,
            kind,
            () ->
                of(kind, walking(n -> n == 21 ? stay(new Ring()) : to(new Going(n + 1))))
                    .atMostOnce(Bell::ring, Call::method));
        add(
            all,
            RuleId.LEAK,
            kind,
            () ->
                of(kind, walking(n -> n == 21 ? stay(new Pull()) : to(new Going(n + 1))))
                    .closes(Bell::pull));
      }
    }
    add(
        all,
        RuleId.IMPOSSIBLE_STATE,
        SpecKind.REDUCER,
        () ->
            Spec.ofReducer(
                "picky",
                Picky.class,
                new Picky(0),
                Act.class,
                (state, up) -> new Picky(state.n() + 1)));
    add(
        all,
        RuleId.IMPOSSIBLE_STATE,
        SpecKind.COMPOSITION,
        () ->
            counting(SpecKind.COMPOSITION, n -> new Count((n + 1) % 40))
                .invariant("not 21", COUNTER, count -> count.n() != 21));
    add(
        all,
        RuleId.UNUSED_ACTION,
        SpecKind.REDUCER,
        () -> Spec.ofReducer("choosy", Count.class, new Count(0), Act.class, (state, up) -> state));
    add(
        all,
        RuleId.REFERENCE_MISMATCH,
        SpecKind.OBJECT,
        () ->
            Spec.<List<Integer>>ofObject("forgetful", () -> new ArrayList<>(List.of(0, 21)))
                .reference(() -> new ArrayList<>(List.of(0, 40)))
                .call("up", n -> n.set(0, (n.get(0) + 1) % n.get(1)))
                .observing(Count.class, n -> new Count(n.get(0))));
    add(
        all,
        RuleId.DIRTY_REFUSAL,
        SpecKind.OBJECT,
        () ->
            Spec.ofObject("dirty", AtomicInteger::new)
                .call(
                    "up",
                    n -> {
                      if (n.updateAndGet(count -> (count + 1) % 30) == 21) {
                        throw new IllegalStateException();
                      }
                    })
                .refusedWith(IllegalStateException.class)
                .observing(Count.class, n -> new Count(n.get())));
    add(
        all,
        RuleId.HIDDEN_STATE,
        SpecKind.OBJECT,
        () ->
            Spec.ofObject("hiding", AtomicInteger::new)
                .call("up", AtomicInteger::incrementAndGet)
                .observing(Count.class, n -> new Count(n.get() == 22 ? 0 : n.get() % 30)));
    return all.stream();
  }

  @ParameterizedTest(name = "{0} in a {1}")
  @MethodSource("faults")
  void aRuleFindsTheSameWithShortcuts(RuleId rule, SpecKind kind, Supplier<Spec<?, ?>> spec) {
    SpecReport full = run(spec.get(), Limits.standard());
    SpecReport fast = run(spec.get(), Limits.standard().withFullSteps(0));

    assertThat(SpecModel.of(spec.get()).kind()).isEqualTo(kind);
    assertThat(full.findings()).extracting(FindingData::rule).contains(rule);
    assertThat(summary(fast)).isEqualTo(summary(full));
  }

  @Test
  void everyRuleHasSuchACase() {
    assertThat(faults().map(fault -> fault.get()[0]))
        .containsAll(Rules.ALL.stream().map(Rule::id).toList());
  }

  private static final Peer<Count, Act> COUNTER = Peer.named("counter", Count.class, Act.class);

  private static void add(
      List<Arguments> all, RuleId rule, SpecKind kind, Supplier<Spec<?, ?>> spec) {
    all.add(Arguments.of(rule, kind, spec));
  }

  private static boolean at(Object state, int n) {
    return (state instanceof Snapshot all ? all.get(COUNTER) : state).equals(new Count(n));
  }

  private static Spec<?, ?> counting(SpecKind kind, IntFunction<Count> next) {
    if (kind == SpecKind.REDUCER) {
      return Spec.ofReducer(
          "counter", Count.class, new Count(0), Act.class, (state, up) -> next.apply(state.n()));
    }
    return of(
        kind,
        Feature.builder("counter", Count.class, Act.class, Bell.class)
            .initial(new Count(0))
            .in(Count.class, any -> any.on(Act.UP, (state, up) -> to(next.apply(state.n()))))
            .build());
  }

  private static Feature<Walk, Act, Bell> walking(IntFunction<Next<Walk>> next) {
    return Feature.builder("walker", Walk.class, Act.class, Bell.class)
        .initial(new Going(0))
        .onCommand(Pull.class, (pull, bell) -> bell.pull())
        .onCommand(Ring.class, (ring, bell) -> bell.ring())
        .in(Going.class, going -> going.on(Act.UP, (state, up) -> next.apply(state.n())))
        .build();
  }

  private static Spec<?, Bell> of(SpecKind kind, Feature<?, Act, Bell> feature) {
    return kind == SpecKind.FEATURE
        ? Spec.of(feature)
        : Spec.of(Composition.builder("all", Bell.class).add(feature, bell -> bell).build());
  }

  private static SpecReport run(Spec<?, ?> spec, Limits limits, Rule... more) {
    List<Rule> rules = Stream.concat(Rules.ALL.stream(), Stream.of(more)).toList();
    return Verification.run(SpecModel.of(spec), limits, Progress.NONE, rules, Modelling.CURRENT)
        .report();
  }

  private static List<Object> summary(SpecReport report) {
    return List.of(
        report.states(),
        report.transitions(),
        report.gaps().size(),
        report.findings().stream()
            .map(finding -> finding.key() + " " + finding.trace().lines().size())
            .toList());
  }
}
