package dev.statecheck.checker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.model.Command;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Effect;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import dev.statecheck.model.Peer;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.StateScope;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** Timers fire in the order that their delays force, and in every other order. */
class TimersTest {
  enum Tick {
    SHORT,
    LONG
  }

  enum Race {
    RUNNING,
    SHORT_WON,
    LONG_WON
  }

  enum Start {
    SHORT,
    LONG
  }

  record Lap(int number, @Nullable Tick winner) {}

  record Arm(Start timer) implements Command {}

  record Log(List<Object> seen) {
    Log and(Object more) {
      return new Log(Stream.concat(seen.stream(), Stream.of(more)).toList());
    }
  }

  interface Settings {
    boolean slow();

    CompletableFuture<Boolean> load();
  }

  private static final Duration FIVE = Duration.ofSeconds(5);
  private static final Duration TEN = Duration.ofSeconds(10);

  private static Spec<Race, Settings> race(Effect.Scoped<Race, Settings, StateScope> effect) {
    return Spec.of(
            Feature.builder("race", Race.class, Bench.Nothing.class, Settings.class)
                .initial(Race.RUNNING)
                .privateActions(Tick.class)
                .in(
                    Race.RUNNING,
                    in ->
                        in.after(TEN, Tick.LONG)
                            .effect(effect)
                            .on(Tick.SHORT, Race.SHORT_WON)
                            .on(Tick.LONG, Race.LONG_WON))
                .build())
        .terminal(Race.SHORT_WON, Race.LONG_WON);
  }

  @Test
  void theShorterTimerOfOneStepFiresFirstAndTheScopeSaysSo() {
    Spec<Race, Settings> spec = race((state, env, scope) -> scope.after(FIVE, Tick.SHORT));

    assertThat(Results.statesOf(spec)).containsExactly(Race.RUNNING, Race.SHORT_WON);
    assertThat(Results.text(spec)).contains("a shorter one that started no later fires first");
  }

  @Test
  @SuppressWarnings("FutureReturnValueIgnored") // The effect leaves its chain unawaited on purpose.
  void equalVaryingAndLateStartedDelaysAreNotOrdered() {
    Random jitter = new Random(1);
    List<Effect.Scoped<Race, Settings, StateScope>> effects =
        List.of(
            (state, env, scope) -> scope.after(TEN, Tick.SHORT),
            (state, env, scope) ->
                scope.after(FIVE.plusMillis(jitter.nextInt(40) / 39), Tick.SHORT),
            (state, env, scope) -> scope.after(FIVE.plusSeconds(env.slow() ? 1 : 0), Tick.SHORT),
            (state, env, scope) ->
                env.load().whenComplete((value, error) -> scope.after(FIVE, Tick.SHORT)));

    for (var effect : effects) {
      assertThat(Results.text(race(effect)))
          .contains("verified: 3 states")
          .doesNotContain("fires first");
    }
  }

  @Test
  void aDelayThatVariesOnlyLaterInTheSearchIsNotOrderedFromTheStart() {
    Spec<Lap, Void> spec =
        Spec.of(
            Feature.builder("laps", Lap.class, Bench.Nothing.class)
                .initial(new Lap(0, null))
                .privateActions(Tick.class)
                .in(
                    Lap.class,
                    in ->
                        in.keyedBy(Lap::number)
                            .after(TEN, Tick.LONG)
                            .effect(
                                (lap, env, scope) ->
                                    scope.after(FIVE.plusSeconds(lap.number()), Tick.SHORT))
                            .on(
                                Tick.class,
                                (lap, tick) -> Next.to(new Lap((lap.number() + 1) % 3, tick))))
                .build());

    assertThat(Results.statesOf(spec)).contains(new Lap(1, Tick.LONG));
  }

  /** The user starts each timer up to {@code most} times. */
  private static Feature<Log, Start, Void> arming(int most) {
    return Feature.builder("arming", Log.class, Start.class)
        .initial(new Log(List.of()))
        .privateActions(Tick.class)
        .in(
            Log.class,
            in ->
                in.on(
                        Start.class,
                        (log, start) ->
                            Collections.frequency(log.seen(), start) == most
                                ? Next.refuse()
                                : Next.to(log.and(start), new Arm(start)))
                    .on(Tick.class, (log, tick) -> Next.to(log.and(tick))))
        .onCommand(
            Arm.class,
            (arm, env, scope) -> {
              boolean isShort = arm.timer() == Start.SHORT;
              scope.after(isShort ? FIVE : TEN, isShort ? Tick.SHORT : Tick.LONG);
            })
        .build();
  }

  @Test
  void exactlyTheOrdersThatTheRuleAllowsAreExplored() {
    Set<Object> allowed = new HashSet<>();
    addRuns(new Log(List.of()), List.of(), allowed);

    assertThat(new HashSet<>(Results.statesOf(Spec.of(arming(2)).terminal(log -> true))))
        .isEqualTo(allowed);
  }

  private static void addRuns(Log log, List<Tick> running, Set<Object> runs) {
    runs.add(log);
    for (Start start : Start.values()) {
      if (Collections.frequency(log.seen(), start) < 2) {
        addRuns(
            log.and(start),
            Stream.concat(running.stream(), Stream.of(Tick.valueOf(start.name()))).toList(),
            runs);
      }
    }
    for (int i = 0; i < running.size(); i++) {
      if (running.get(i) == Tick.SHORT || !running.subList(0, i).contains(Tick.SHORT)) {
        List<Tick> left = new ArrayList<>(running);
        addRuns(log.and(left.remove(i)), left, runs);
      }
    }
  }

  @Test
  void symmetryAndTheShortcutKeepTheOrder() {
    Peer<Log, Start> peer = Peer.named("arming", Log.class, Start.class);
    Supplier<Spec<Snapshot, Void>> pair =
        () ->
            Spec.of(Composition.builder("pair").addInstances(arming(1), 2).build())
                .terminal(peer, log -> true);

    for (Spec<Snapshot, Void> spec : List.of(pair.get(), pair.get().symmetric(peer))) {
      SpecReport full =
          Verification.run(
                  SpecModel.of(spec),
                  Limits.standard().withFullSteps(Long.MAX_VALUE),
                  Progress.NONE)
              .report();
      SpecReport fast =
          Verification.run(SpecModel.of(spec), Limits.standard().withFullSteps(0), Progress.NONE)
              .report();

      assertThat(fast.findings()).isEmpty();
      assertThat(List.of(fast.states(), fast.configurations(), fast.transitions()))
          .isEqualTo(List.of(full.states(), full.configurations(), full.transitions()));
    }

    assertThat(Results.check(pair.get().symmetric(peer)).states())
        .isEqualTo(
            Results.statesOf(pair.get()).stream()
                .map(state -> Set.copyOf(((Snapshot) state).all(peer)))
                .distinct()
                .count());
  }

  private static Feature<Bench.Light, Bench.Nothing, Void> alarm(String name, Duration delay) {
    return Feature.builder(name, Bench.Light.class, Bench.Nothing.class)
        .initial(Bench.Light.RED)
        .privateActions(Bench.Push.class)
        .in(
            Bench.Light.RED,
            in -> in.after(delay, Bench.Push.PUSH).on(Bench.Push.PUSH, Bench.Light.GREEN))
        .build();
  }

  @Test
  void aTimerWaitsForAShorterOneOfAnotherFeature() {
    Feature<Snapshot, ?, Void> alarms =
        Composition.builder("alarms").add(alarm("late", TEN)).add(alarm("early", FIVE)).build();

    for (long fullSteps : List.of(0L, Long.MAX_VALUE)) {
      SpecReport report =
          Verification.run(
                  SpecModel.of(Spec.of(alarms)),
                  Limits.standard().withFullSteps(fullSteps),
                  Progress.NONE)
              .report();

      assertThat(List.of(report.states(), report.transitions())).containsExactly(3L, 2L);
    }
  }

  @Test
  void aTimerThatRestartsForEverDoesNotStarveALongerOne() {
    Spec<Race, Void> spec =
        Spec.of(
                Feature.builder("polling", Race.class, Bench.Nothing.class)
                    .initial(Race.RUNNING)
                    .privateActions(Tick.class)
                    .in(Race.class, in -> in.after(TEN, Tick.LONG).on(Tick.LONG, Race.LONG_WON))
                    .in(
                        Race.RUNNING,
                        in ->
                            in.after(FIVE, Tick.SHORT)
                                .on(Tick.SHORT, (state, tick) -> Next.reenter(state)))
                    .build())
            .terminal(Race.LONG_WON)
            .leadsTo("it ends", state -> true, state -> state == Race.LONG_WON);

    assertThat(Results.findings(spec)).containsExactly("unreachable-state SHORT_WON 0");
  }
}
