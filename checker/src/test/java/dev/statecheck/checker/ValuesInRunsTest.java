package dev.statecheck.checker;

import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.Modelling;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Effect;
import dev.statecheck.model.Events;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Peer;
import dev.statecheck.model.StateScope;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Values from the code, wherever an input comes in and however much later it is compared. */
@SuppressWarnings("FutureReturnValueIgnored") // A spec calls a method only to name it.
class ValuesInRunsTest {
  record Memo(int kept, int count, boolean broken) {
    Memo keep(int value) {
      return new Memo(value, count, broken);
    }

    Memo tick() {
      return new Memo(kept, count + 1, broken);
    }

    Memo breakIf(boolean fault) {
      return new Memo(kept, count, broken || fault);
    }
  }

  sealed interface Action {}

  record Put(int value) implements Action {}

  record Tick() implements Action {}

  record Heard(boolean fault) {}

  record Reading(int level) {}

  static final class Refused extends Exception {
    private static final long serialVersionUID = 1;
    final int status;

    Refused(int status) {
      this.status = status;
    }
  }

  interface World {
    int level();

    CompletableFuture<String> fetch();

    void send() throws Refused;

    void watch(Consumer<Long> listener);

    Events<Reading> readings();
  }

  private static final Memo BLANK = new Memo(0, 0, false);

  private static Spec<Memo, Void> reducer(BiFunction<Memo, Action, Memo> reduce) {
    return Spec.ofReducer("memo", Memo.class, BLANK, Action.class, reduce)
        .terminal(memo -> true)
        .invariant("whole", memo -> !memo.broken());
  }

  private static Spec<Memo, World> effect(Effect.Scoped<Memo, World, StateScope> effect) {
    return Spec.of(
            Feature.builder("memo", Memo.class, Tick.class, World.class)
                .initial(BLANK)
                .privateActions(Heard.class)
                .in(
                    Memo.class,
                    in ->
                        in.effect(effect)
                            .on(Tick.class, (memo, tick) -> stay())
                            .on(Heard.class, (memo, heard) -> to(memo.breakIf(heard.fault()))))
                .build())
        .terminal(memo -> true)
        .invariant("whole", memo -> !memo.broken());
  }

  private static String check(Spec<?, ?> spec) {
    return Checker.standard().check(spec).toString();
  }

  private static void assertBreaks(Spec<?, ?> spec, String... words) {
    assertThat(check(spec)).contains("breaks \"whole\"").contains(words);
  }

  @Test
  void aKeptInputIsComparedStepsLater() {
    assertBreaks(
        reducer(
            (memo, action) ->
                action instanceof Put put
                    ? (memo.count() == 0 ? memo.keep(put.value()) : memo)
                    : memo.count() < 3 ? memo.tick() : memo.breakIf(memo.kept() == 4_711)),
        "Put.value: also 4711 (");
  }

  @Test
  void aCounterAndABoundGiveNoValues() {
    assertThat(
            check(
                reducer(
                        (memo, action) ->
                            action instanceof Put put
                                ? memo.keep(put.value())
                                : memo.kept() > 0 && memo.count() < 3 ? memo.tick() : memo)
                    .bound("small", memo -> memo.kept() < 900)))
        .contains("verified: 12 states")
        .doesNotContain("also");
  }

  @Test
  void listedValuesAreAllThatIsTried() {
    assertThat(
            check(
                reducer(
                        (memo, action) ->
                            memo.breakIf(action instanceof Put put && put.value() == 7))
                    .values(Integer.class, 1, 2)))
        .contains("verified")
        .doesNotContain("also");
  }

  @Test
  void aTableOfVersion1IsComparedWithTheUsualValuesAlone() {
    Exploration exploration =
        Verification.run(
            SpecModel.of(
                reducer(
                    (memo, action) ->
                        memo.keep(action instanceof Put put && put.value() == 7 ? 1 : 0))),
            Limits.standard(),
            Progress.NONE);
    assertThat(exploration.searchAgain(Modelling.CURRENT).orElseThrow().size()).isEqualTo(2);
    assertThat(exploration.searchAgain(Modelling.TABLE_VERSION_1).orElseThrow().size())
        .isEqualTo(1);
  }

  @Test
  void theSpecsConditionsGiveValues() {
    Supplier<Spec<Memo, Void>> keeps =
        () ->
            reducer(
                (memo, action) ->
                    action instanceof Put put ? memo.keep(put.value()) : memo.keep(0));
    assertThat(check(keeps.get().invariant("small", memo -> memo.kept() <= 99)))
        .contains("Put(value=100)");
    assertThat(check(keeps.get().reachable("large", memo -> memo.kept() > 99)))
        .contains("verified");
    assertThat(
            check(
                keeps.get().everyStep("slow", step -> step.to().kept() - step.from().kept() < 50)))
        .contains("violated");
  }

  @Test
  void aNumberThatTheStateMadeIsTried() {
    assertBreaks(
        reducer(
                (memo, action) ->
                    action instanceof Put put
                        ? memo.breakIf(memo.count() == 5 && put.value() == 1_000 + memo.count())
                        : memo.tick())
            .bound("few", memo -> memo.count() < 7),
        "Put(value=1005)");
  }

  @Test
  void everHigherBidsEndAtABoundAndNotInADeadEnd() {
    for (int least : List.of(1, 10)) {
      Spec<Memo, Void> auction =
          Spec.ofReducer(
              "auction",
              Memo.class,
              BLANK,
              Put.class,
              (memo, bid) -> bid.value() >= memo.kept() + least ? memo.keep(bid.value()) : memo);
      assertThat(check(auction))
          .contains(
              "verified", "bounds   no more values of Put.value, though ValuesInRunsTest.java:");
    }
  }

  @Test
  void aThirdBidIsAccepted() {
    assertBreaks(
        reducer(
            (memo, action) ->
                action instanceof Put bid && bid.value() > memo.kept()
                    ? memo.keep(bid.value()).tick().breakIf(memo.count() == 2)
                    : memo),
        "Put(value=3)");
  }

  @Test
  void aComparisonBeyondTheShortSearchesIsFound() {
    assertBreaks(
        reducer(
            (memo, action) ->
                action instanceof Put put
                    ? memo.breakIf(memo.count() == 5_500 && put.value() == 77)
                    : memo.count() < 5_600 ? memo.tick() : memo),
        "Put.value: also 77 (",
        "values were taken from the code in at most the first");
  }

  @Test
  void aResultIsComparedInAnEffect() {
    assertBreaks(
        effect(
            (memo, world, scope) ->
                scope.dispatch(new Heard(world.level() > 80 && world.level() < -5))),
        "the result of level(): also");
  }

  @Test
  void aStagesResultIsComparedInACallback() {
    assertBreaks(
        effect(
            (memo, world, scope) ->
                scope.await(
                    world.fetch().thenApply(String::trim),
                    text -> new Heard(text.equals("gone")),
                    error -> new Heard(false))),
        "\"gone\"");
  }

  @Test
  void aFailureHasTheClassAndMessageThatTheCodeLooksFor() {
    assertBreaks(
        effect(
            (memo, world, scope) ->
                scope.await(
                    world.fetch(),
                    text -> new Heard(false),
                    error ->
                        new Heard(
                            error instanceof TimeoutException
                                && String.valueOf(error.getMessage()).contains("read")))),
        "the failure of fetch(): also TimeoutException(");
  }

  @Test
  void aFailureHasTheFieldsThatTheCodeLooksFor() {
    assertBreaks(
        effect(
            (memo, world, scope) ->
                scope.await(
                    world
                        .fetch()
                        .handle(
                            (text, error) ->
                                error != null
                                    && error.getCause() instanceof Refused refused
                                    && refused.status == 503),
                    Heard::new,
                    error -> new Heard(false))),
        "503");
    assertBreaks(
        effect(
            (memo, world, scope) -> {
              try {
                world.send();
              } catch (Refused refused) {
                scope.dispatch(new Heard(refused.status >= 500));
              }
            }),
        "the exception of send(): also");
  }

  static final class Poller {
    private final World world;
    boolean asked;
    boolean broken;

    Poller(World world) {
      this.world = world;
    }

    void poll() {
      if (!asked) {
        asked = true;
        world
            .fetch()
            .thenAccept(text -> broken = text.equals("gone") && world.level() > 80)
            .exceptionally(error -> null);
      }
    }
  }

  @Test
  void anObjectsAnswersAreCompared() {
    assertBreaks(
        Spec.ofObject("poller", World.class, Poller::new)
            .call("poll", Poller::poll)
            .observing(Memo.class, poller -> new Memo(0, poller.asked ? 1 : 0, poller.broken))
            .terminal(memo -> true)
            .invariant("whole", memo -> !memo.broken()),
        "the result of level(): also 79, 80, 81");
  }

  @Test
  void aListenersArgumentIsCompared() {
    assertBreaks(
        effect(
                (memo, world, scope) ->
                    world.watch(bytes -> scope.dispatch(new Heard(bytes > 4_096))))
            .callsBackRepeatedly(world -> world.watch(bytes -> {})),
        "4097");
  }

  @Test
  void anEventGetsPastItsSubscriptionsFilter() {
    Feature<Memo, Tick, World> feature =
        Feature.builder("memo", Memo.class, Tick.class, World.class)
            .initial(BLANK)
            .subscribe(
                Reading.class,
                world ->
                    listener ->
                        world
                            .readings()
                            .subscribe(
                                reading -> {
                                  if (reading.level() > 30) {
                                    listener.accept(reading);
                                  }
                                }))
            .in(
                Memo.class,
                in ->
                    in.on(Tick.class, (memo, tick) -> stay())
                        .on(
                            Reading.class,
                            (memo, reading) -> to(memo.breakIf(reading.level() > 90))))
            .build();
    assertBreaks(
        Spec.of(feature).terminal(memo -> true).invariant("whole", memo -> !memo.broken()),
        "Reading(level=91)");
  }

  @Test
  void aMessageCarriesAnInputToAnotherFeature() {
    Peer<Memo, Tick> keeper = Peer.named("keeper", Memo.class, Tick.class);
    Peer<Memo, Put> sender = Peer.named("sender", Memo.class, Put.class);
    Feature<Memo, Tick, Void> keeps =
        Feature.builder("keeper", Memo.class, Tick.class)
            .initial(BLANK)
            .receives(Reading.class)
            .reads(sender)
            .in(
                Memo.class,
                in ->
                    in.on(
                            Tick.class,
                            (memo, tick, others) ->
                                to(memo.breakIf(others.get(sender).kept() == 12)))
                        .on(
                            Reading.class,
                            (memo, reading) -> to(memo.breakIf(reading.level() == 640))))
            .build();
    Feature<Memo, Put, Void> sends =
        Feature.builder("sender", Memo.class, Put.class)
            .initial(BLANK)
            .sends(keeper, Reading.class)
            .in(
                Memo.class,
                in ->
                    in.on(
                        Put.class, (memo, put) -> stay(keeper.send(new Reading(put.value() * 10)))))
            .build();
    assertBreaks(
        Spec.of(Composition.builder("both").add(keeps).add(sends).build())
            .channel(sender, keeper, Channel.delaying(1))
            .terminal(both -> true)
            .invariant("whole", both -> !both.get(keeper).broken()),
        "Put.value: also 64 (");
    assertThat(check(Spec.of(keeps).terminal(memo -> true)))
        .contains("Memo.kept: also 12 (", "Reading.level: also 640 (");
  }
}
