package dev.statecheck.checker;

import static dev.statecheck.checker.Bench.light;
import static dev.statecheck.checker.Results.assertVerified;
import static dev.statecheck.checker.Results.check;
import static dev.statecheck.checker.Results.findings;
import static dev.statecheck.checker.Results.text;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Bench.Counter;
import dev.statecheck.checker.Bench.Light;
import dev.statecheck.checker.Bench.Push;
import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.FairSetting;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.model.Feature;
import dev.statecheck.model.internal.Kind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FairnessTest {
  enum Tick {
    TICK
  }

  sealed interface Move {}

  record Pick(boolean first) implements Move {}

  enum Key implements Move {
    ENTER
  }

  record Seat(int number) {}

  private static final List<Move> MOVES = List.of(new Pick(true), new Pick(false), Key.ENTER);
  private static final int STATES = 4;
  private static final int GOAL = STATES - 1;

  /**
   * Each press restarts a timer, and when that fires the count is what {@code fired} makes of it.
   */
  private static Spec<Counter, Void> debounced(IntUnaryOperator fired) {
    return Spec.of(
        Feature.builder("debounce", Counter.class, Push.class)
            .initial(new Counter(0))
            .privateActions(Tick.class)
            .in(
                Counter.class,
                in ->
                    in.keyedBy(Counter::count)
                        .after(Duration.ofSeconds(1), Tick.TICK)
                        .on(Push.PUSH, (state, push) -> to(new Counter(state.count() == 1 ? 2 : 1)))
                        .on(
                            Tick.TICK,
                            (state, tick) -> to(new Counter(fired.applyAsInt(state.count())))))
            .build());
  }

  private static Spec<Counter, Void> settling(IntUnaryOperator fired) {
    return debounced(fired).settles("rests", state -> state.count() == 0);
  }

  @Test
  void forSettlesEvenAFairUserStops() {
    assertVerified(settling(n -> 0).fair(Push.PUSH));
    assertThat(text(Spec.of(light().build()).fair(Push.PUSH).settles("red", Light.RED::equals)))
        .contains("\"red\" may never happen", "1  PUSH", "no help from users")
        .doesNotContain(".fair(");
  }

  @Test
  void settlesFindsALoopOfTimers() {
    assertThat(text(settling(n -> n == 0 ? 0 : 3 - n)))
        .containsSubsequence("1  PUSH", "for ever", "2  TICK", "3  TICK");
  }

  @Test
  void noBoundTurnsSettlesOff() {
    IntUnaryOperator endless = n -> n == 0 ? 0 : n + 1;
    Spec<Counter, Void> monitored =
        debounced(endless)
            .monitor(
                "rests",
                0,
                m -> m.onAction(Push.PUSH, (n, push) -> 1).settles((n, state) -> n == 0));

    for (Spec<Counter, Void> spec : List.of(settling(endless), monitored)) {
      assertThat(text(spec.bound("small", state -> state.count() < 4)))
          .contains("incomplete", "before \"rests\" has happened");
    }
    assertVerified(settling(n -> 0).bound("no second press", state -> state.count() < 2));
  }

  /** It goes to and fro between 0 and 1, and only in 0 can ENTER lead to {@code entered}. */
  private static Spec<Counter, Void> toAndFro(int entered) {
    return Spec.ofReducer(
            "loop",
            Counter.class,
            new Counter(0),
            Move.class,
            (state, move) ->
                move == Key.ENTER
                    ? (state.count() == 0 ? new Counter(entered) : state)
                    : state.count() < 2 ? new Counter(1 - state.count()) : state)
        .fair(Pick.class)
        .stronglyFair(Key.ENTER)
        .terminal(state -> state.count() > 1)
        .leadsTo("ends", state -> state.count() == 0, state -> state.count() == 2);
  }

  @Test
  void aStronglyFairStepThatABoundCutsMustReachTheGoal() {
    assertVerified(toAndFro(2).bound("small", state -> state.count() < 2));
    assertThat(text(toAndFro(3).bound("small", state -> state.count() < 2)))
        .contains("incomplete", "before \"ends\" has happened");
  }

  @Test
  void aLoopThroughManyObligationsIsStillFound() {
    Result result =
        check(
            Spec.ofReducer(
                    "seats",
                    Counter.class,
                    new Counter(0),
                    Seat.class,
                    (state, seat) -> new Counter(0))
                .valuesFrom(Integer.class, IntStream.range(0, 40).boxed().toList())
                .fairForEach(Seat.class)
                .terminal(state -> true)
                .leadsTo("never", state -> true, state -> false));

    assertThat(findings(result)).containsExactly("leads-to never 40");
  }

  /** A step of a random reducer. */
  private record Arc(int from, Move move, int to) {}

  @Test
  void agreesWithTryingEverySetOfStepsAndAdvisesTruly() {
    Random random = new Random(14);
    Set<String> seen = new HashSet<>();
    for (int round = 0; round < 600; round++) {
      List<Arc> arcs = new ArrayList<>();
      for (int state = 0; state < GOAL; state++) {
        for (Move move : MOVES) {
          if (random.nextInt(10) < 7) {
            arcs.add(new Arc(state, move, random.nextInt(STATES)));
          }
        }
      }
      List<FairSetting> settings = new ArrayList<>();
      for (Kind kind : List.of(Kind.of(Pick.class), Kind.ofConstant(Key.ENTER))) {
        Stream.of(FairSetting.Strength.values())
            .filter(any -> random.nextInt(5) < 2)
            .forEach(strength -> settings.add(new FairSetting(kind, strength)));
      }
      Optional<FindingData> finding = leadsTo(arcs, settings);

      assertThat(finding.isPresent())
          .as("%s %s", arcs, settings)
          .isEqualTo(hasFairRun(arcs, settings));
      seen.add(finding.isPresent() ? "violated" : "holds");
      finding.ifPresent(found -> requireTrue(found, arcs, settings, seen));
    }
    assertThat(seen).containsExactlyInAnyOrder("violated", "holds", "WEAK", "FOR_EACH", "STRONG");
  }

  private static Optional<FindingData> leadsTo(List<Arc> arcs, List<FairSetting> settings) {
    SpecModel spec =
        SpecModel.of(
            Spec.ofReducer(
                    "random",
                    Counter.class,
                    new Counter(0),
                    Move.class,
                    (state, move) ->
                        arcs.stream()
                            .filter(arc -> arc.from == state.count() && arc.move.equals(move))
                            .map(arc -> new Counter(arc.to))
                            .findFirst()
                            .orElse(state))
                .leadsTo("ends", state -> true, state -> state.count() == GOAL));
    spec.fair.addAll(settings);
    return Verification.run(spec, Limits.standard(), Progress.NONE).report().findings().stream()
        .filter(finding -> finding.rule() == RuleId.LEADS_TO)
        .findFirst();
  }

  /** The trace's run is fair, and is not under any setting that the help names. */
  private static void requireTrue(
      FindingData finding, List<Arc> arcs, List<FairSetting> settings, Set<String> seen) {
    List<Step> steps = finding.trace().steps();
    int start = finding.trace().loopStart();
    List<Arc> loop =
        steps.subList(start < 0 ? steps.size() : start + 1, steps.size()).stream()
            .map(step -> new Arc(count(step.from()), (Move) step.action(), count(step.to())))
            .toList();
    Set<Integer> states = new HashSet<>(Set.of(count(steps.get(steps.size() - 1).to())));
    loop.forEach(arc -> states.add(arc.from));

    assertThat(settings).allMatch(setting -> isFair(setting, arcs, states, loop));
    for (Kind kind : List.of(Kind.of(Pick.class), Kind.ofConstant(Key.ENTER))) {
      for (FairSetting.Strength strength : FairSetting.Strength.values()) {
        FairSetting setting = new FairSetting(kind, strength);
        if (finding.help().contains(setting.source())) {
          assertThat(isFair(setting, arcs, states, loop)).as(finding.help()).isFalse();
          seen.add(strength.name());
        }
      }
    }
  }

  private static int count(Configuration at) {
    return ((Counter) at.state()).count();
  }

  private static boolean hasFairRun(List<Arc> arcs, List<FairSetting> settings) {
    Set<Integer> reachable = reachable(0, arcs);
    for (int subset = 0; subset < 1 << arcs.size(); subset++) {
      int bits = subset;
      List<Arc> loop =
          IntStream.range(0, arcs.size())
              .filter(i -> (bits >> i & 1) == 1)
              .mapToObj(arcs::get)
              .toList();
      for (int home : reachable) {
        Set<Integer> states = reachable(home, loop);
        if (!states.contains(GOAL)
            && loop.stream()
                .allMatch(
                    arc -> states.contains(arc.from) && reachable(arc.to, loop).contains(home))
            && settings.stream().allMatch(setting -> isFair(setting, arcs, states, loop))) {
          return true;
        }
      }
    }
    return false;
  }

  private static Set<Integer> reachable(int start, List<Arc> arcs) {
    Set<Integer> found = new HashSet<>(Set.of(start));
    for (int round = 0; round < STATES; round++) {
      arcs.stream().filter(arc -> found.contains(arc.from)).forEach(arc -> found.add(arc.to));
    }
    return found;
  }

  /** Whether staying in {@code states} for ever, taking just the steps of {@code loop}, is fair. */
  private static boolean isFair(
      FairSetting setting, List<Arc> arcs, Set<Integer> states, List<Arc> loop) {
    List<Move> moves = MOVES.stream().filter(setting.action()::matches).toList();
    List<List<Move>> groups =
        setting.strength() == FairSetting.Strength.FOR_EACH
            ? moves.stream().map(List::of).toList()
            : List.of(moves);
    for (List<Move> group : groups) {
      long possible =
          states.stream()
              .filter(
                  state ->
                      arcs.stream().anyMatch(arc -> arc.from == state && group.contains(arc.move)))
              .count();
      boolean demanded =
          setting.strength() == FairSetting.Strength.STRONG
              ? possible > 0
              : possible == states.size();
      if (demanded && loop.stream().noneMatch(arc -> group.contains(arc.move))) {
        return false;
      }
    }
    return true;
  }
}
