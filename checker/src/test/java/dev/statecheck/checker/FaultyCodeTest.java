package dev.statecheck.checker;

import static dev.statecheck.checker.Bench.light;
import static dev.statecheck.checker.Bench.running;
import static dev.statecheck.checker.Results.assertVerified;
import static dev.statecheck.checker.Results.blamedLine;
import static dev.statecheck.checker.Results.check;
import static dev.statecheck.checker.Results.findings;
import static dev.statecheck.checker.Results.text;
import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Bench.Counter;
import dev.statecheck.checker.Bench.Light;
import dev.statecheck.checker.Bench.Push;
import dev.statecheck.checker.Bench.Said;
import dev.statecheck.model.Command;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import dev.statecheck.model.Store;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** The rules {@code exception} and {@code impure}. */
class FaultyCodeTest {
  record Again() implements Command {}

  record Undeclared() {}

  @SuppressWarnings("ArrayRecordComponent") // The checker compares arrays by content.
  record Bag(List<Integer> items, int[] slots, Map<String, Set<Integer>> groups) {}

  interface Service {
    void send(Object message);

    CompletableFuture<Integer> count();
  }

  private static Spec<Light, Void> handling(BiFunction<Light, Push, Next<Light>> handler) {
    return Spec.of(light().in(Light.GREEN, green -> green.on(Push.PUSH, handler)).build())
        .terminal(Light.GREEN);
  }

  private static Next<Light> broken(Light state, Push push) {
    throw new IllegalStateException("broken");
  }

  @Test
  void aHandlerThatThrowsIsBlamedOnTheLineThatThrew() {
    Result result = check(handling(FaultyCodeTest::broken));

    assertThat(text(result))
        .startsWith(
            """
        ✗ light  The handler of PUSH in GREEN throws IllegalStateException("broken")  [exception]
          FaultyCodeTest.java:N

             RED
          1  PUSH  → GREEN
          2  PUSH  → throws

          help: return to(…) or stay() for every input; in a live store the action would be lost
        """);
    assertThat(blamedLine(result)).contains("throw new IllegalStateException");
  }

  @Test
  void aHandlerThatReturnsNull() {
    assertThat(text(handling((state, push) -> null)))
        .contains("The handler of PUSH in GREEN returns null  [exception]");
  }

  @Test
  void aHandlerThatOverflowsTheStack() {
    assertThat(
            findings(
                handling(
                    (state, push) -> {
                      throw new StackOverflowError();
                    })))
        .containsExactly("exception GREEN/PUSH 2");
  }

  @Test
  void anEffectThatThrowsDoesNotStopTheSearch() {
    var feature =
        light()
            .in(
                Light.GREEN,
                green ->
                    green.effect(
                        (state, none) -> {
                          throw new IOException("disk");
                        }));
    Result result = check(Spec.of(feature.build()));

    assertThat(findings(result)).containsExactly("exception RED/PUSH 1");
    assertThat(text(result))
        .contains("The effect of GREEN throws IOException(\"disk\")", "2 states, 2 transitions");
  }

  @Test
  void anEffectThatDispatchesAnUndeclaredActionOrNull() {
    assertThat(text(running(Void.class, (state, none, scope) -> scope.dispatch(new Undeclared()))))
        .contains("Undeclared is not a declared action of 'effect'", "[exception]");
    assertThat(findings(running(Void.class, (state, none, scope) -> scope.dispatch(null))))
        .containsExactly("exception Heard/start 0");
  }

  @Test
  @SuppressWarnings("FutureReturnValueIgnored") // That is the fault.
  void anExceptionInACallbackThatAStageWouldSwallow() {
    assertThat(
            findings(
                running(
                    Service.class,
                    (state, service, scope) ->
                        service.count().thenAccept(count -> scope.dispatch(new Said(1 / count))))))
        .containsExactly("exception Heard/count 1");
  }

  @Test
  void anExceptionThatTheEffectTurnsIntoAnActionIsNoFinding() {
    assertVerified(
        running(
            Service.class,
            (state, service, scope) ->
                scope.await(
                    service.count().thenApply(count -> 1 / count),
                    Said::new,
                    error -> new Said("failed"))));
  }

  @Test
  void aStepThatDispatchesForEverHidesWhatIsUnreachable() {
    var feature =
        light()
            .privateActions(Undeclared.class)
            .in(Light.GREEN, green -> green.on(Push.PUSH, (state, push) -> stay(new Again())))
            .onCommand(Again.class, (again, none, scope) -> scope.dispatch(Push.PUSH));
    Result result = check(Spec.of(feature.build()));

    assertThat(findings(result)).containsExactly("exception GREEN/PUSH 2");
    assertThat(text(result)).contains("One step dispatches for ever: PUSH keeps coming");
  }

  @Test
  void aStepThatCountsUpForEver() {
    var feature =
        Feature.builder("counter", Counter.class, Push.class)
            .initial(new Counter(0))
            .in(
                Counter.class,
                counter ->
                    counter.on(
                        Push.PUSH,
                        (state, push) -> to(new Counter(state.count() + 1), new Again())))
            .onCommand(Again.class, (again, none, scope) -> scope.dispatch(Push.PUSH));

    assertThat(findings(Spec.of(feature.build()))).containsExactly("exception Counter/PUSH 1");
  }

  @Test
  void aHandlerThatCountsInAnObjectThatItCaptured() {
    int[] calls = {0};

    assertThat(text(handling((state, push) -> calls[0]++ % 2 == 0 ? to(Light.RED) : stay())))
        .contains("The handler of PUSH in GREEN acts in two ways on the same input  [impure]");
  }

  @Test
  void aHandlerThatTossesACoin() {
    Random coin = new Random(1);

    assertThat(text(handling((state, push) -> coin.nextBoolean() ? to(Light.RED) : stay())))
        .startsWith(
            """
        ✗ light  The handler of PUSH in GREEN draws a random value with Random.nextBoolean()  [impure]
        """);
  }

  @Test
  void aHandlerThatReadsTheTime() {
    var spec =
        Spec.ofReducer(
            "stamp",
            Said.class,
            new Said(0L),
            Push.class,
            (state, push) ->
                state.value().equals(0L) ? new Said(System.currentTimeMillis()) : state);

    assertThat(findings(spec.terminal(state -> true))).containsExactly("impure Said/PUSH 1");
  }

  @Test
  void aHandlerThatReadsWhatAnEffectWrites() {
    AtomicBoolean visited = new AtomicBoolean();
    var feature =
        light()
            .in(
                Light.RED,
                red -> red.on(Push.PUSH, (state, push) -> visited.get() ? stay() : to(Light.GREEN)))
            .in(Light.GREEN, green -> green.effect((state, none) -> visited.set(true)));

    assertThat(findings(Spec.of(feature.build()))).containsExactly("impure RED/PUSH 1");
  }

  @Test
  void aHandlerThatChangesItsStateInPlace() {
    Map<String, Consumer<Bag>> changes =
        Map.of(
            "items",
            bag -> bag.items().add(1),
            "slots",
            bag -> bag.slots()[0]++,
            "groups",
            bag -> bag.groups().get("a").add(1));

    changes.forEach(
        (field, change) -> {
          Bag bag = new Bag(new ArrayList<>(), new int[1], Map.of("a", new HashSet<>()));
          var spec =
              Spec.ofReducer(
                  "bag",
                  Bag.class,
                  bag,
                  Push.class,
                  (state, push) -> {
                    change.accept(state);
                    return state;
                  });

          assertThat(text(spec))
              .contains("The handler of PUSH in Bag changes '" + field + "' in place  [impure]");
          assertThat(bag)
              .usingRecursiveComparison()
              .isEqualTo(new Bag(List.of(), new int[1], Map.of("a", Set.of())));
        });
  }

  @Test
  void aHandlerThatReadsALiveStore() {
    Store<Light, Push> other = Store.start(light().build());

    assertThat(text(handling((state, push) -> to(other.state()))))
        .contains("The handler of PUSH in GREEN uses a live Store  [impure]");
  }

  @Test
  void anEffectThatActsInTwoWays() {
    assertThat(
            text(
                running(Service.class, (state, service, scope) -> service.send(UUID.randomUUID()))))
        .contains("The effect of Heard acts in two ways on the same input  [impure]");
  }

  @Test
  void jitterInATimersDelayIsNotImpure() {
    Random jitter = new Random(1);

    assertVerified(
        running(
            Void.class,
            (state, none, scope) ->
                scope.after(Duration.ofMillis(jitter.nextInt(1_000)), new Said("late"))));
  }
}
