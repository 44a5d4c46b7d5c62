package dev.statecheck.checker.internal.tools.table;

import static dev.statecheck.checker.internal.tools.table.Tables.changes;
import static dev.statecheck.checker.internal.tools.table.Tables.text;
import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Spec;
import dev.statecheck.model.Command;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Handlers;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** What changes the table of a plain feature, and what does not. */
class BehaviourTableTest {
  enum State {
    IDLE,
    BUSY
  }

  enum Action {
    GO,
    HALT
  }

  enum Order implements Command {
    BEEP,
    FLASH
  }

  record Tick() {}

  record Ask(int id) implements Command {}

  record Told(int id) {}

  interface World {
    void log(String line);

    boolean ready();

    CompletableFuture<Boolean> ask();
  }

  private static Feature.Builder<State, Action, World> base() {
    return Feature.builder("job", State.class, Action.class, World.class)
        .initial(State.IDLE)
        .privateActions(Tick.class, Told.class)
        .onCommand(Order.class, (order, world) -> {})
        .ignoreUnhandled(Action.class, Tick.class, Told.class);
  }

  private static Spec<State, World> job(Handlers<State, State, World> busy) {
    return Spec.of(
        base()
            .in(State.IDLE, s -> s.on(Action.GO, State.BUSY))
            .in(State.BUSY, s -> s.on(Action.HALT, State.IDLE).include(busy))
            .build());
  }

  private static Spec<State, World> timed(Duration delay) {
    return job(s -> s.after(delay, new Tick()).on(Tick.class, State.IDLE));
  }

  @Test
  void declarationOrderAndTheShapeOfTheCodeChangeNothing() {
    Spec<State, World> first =
        job(
            s ->
                s.after(Duration.ofSeconds(1), new Tick())
                    .after(Duration.ofSeconds(2), new Told(0))
                    .effect((state, world) -> world.log("a"))
                    .effect((state, world) -> world.log("b"))
                    .on(Tick.class, State.IDLE));
    Spec<State, World> second =
        Spec.of(
            base()
                .in(
                    State.BUSY,
                    s ->
                        s.on(Tick.class, (state, tick) -> to(State.IDLE))
                            .ignore(Action.GO)
                            .effect(
                                (state, world, scope) -> {
                                  scope.after(Duration.ofSeconds(2), new Told(0));
                                  world.log("a");
                                  world.log("b");
                                })
                            .after(Duration.ofSeconds(1), new Tick())
                            .on(Action.HALT, State.IDLE))
                .in(State.IDLE, s -> s.on(Action.GO, (state, go) -> to(State.BUSY)))
                .build());

    assertThat(text(second)).isEqualTo(text(first));
  }

  @Test
  void aRuleThatSplitsConfigurationsChangesNothing() {
    Handlers<State, State, World> logs = s -> s.effect((state, world) -> world.log("a"));
    Spec<State, World> watched = job(logs).atMostOnce(world -> world.log(""));

    assertThat(Tables.explore(watched).report().configurations()).isGreaterThan(2);
    assertThat(text(watched)).isEqualTo(text(job(logs)));
  }

  @Test
  void showsAnotherArgument() {
    assertThat(
            changes(
                job(s -> s.effect((state, world) -> world.log("a"))),
                job(s -> s.effect((state, world) -> world.log("b")))))
        .containsExactly("~ IDLE on GO → BUSY", "    - calls log(\"a\")", "    + calls log(\"b\")");
  }

  @Test
  void showsAnotherDelayBeforeWhatFollowsFromIt() {
    assertThat(changes(timed(Duration.ofSeconds(1)), timed(Duration.ofMillis(1500))))
        .containsExactly(
            "~ IDLE on GO → BUSY",
            "    - starts a timer of 1 s for Tick",
            "    + starts a timer of 1500 ms for Tick",
            "~ BUSY on HALT → IDLE",
            "    - cancels a timer of 1 s for Tick",
            "    + cancels a timer of 1500 ms for Tick");
  }

  @Test
  void showsADelayThatDiffersByANanosecond() {
    assertThat(changes(timed(Duration.ofNanos(1)), timed(Duration.ofNanos(2)))).isNotEmpty();
  }

  @Test
  void showsCommandsInAnotherOrder() {
    assertThat(
            changes(
                job(s -> s.on(Action.GO, (state, go) -> stay(Order.BEEP, Order.FLASH))),
                job(s -> s.on(Action.GO, (state, go) -> stay(Order.FLASH, Order.BEEP)))))
        .containsExactly(
            "~ BUSY on GO → BUSY",
            "    - returns BEEP",
            "    - returns FLASH",
            "    + returns FLASH",
            "    + returns BEEP");
  }

  @Test
  void showsACommandThatIsRepeated() {
    assertThat(
            changes(
                job(s -> s.on(Action.GO, (state, go) -> stay(Order.BEEP))),
                job(s -> s.on(Action.GO, (state, go) -> stay(Order.BEEP, Order.BEEP)))))
        .containsExactly("~ BUSY on GO → BUSY", "    + returns BEEP");
  }

  @Test
  void showsALostCleanUp() {
    assertThat(
            changes(
                job(s -> s.effect((state, world, scope) -> scope.onExit(() -> world.log("end")))),
                job(s -> s.effect((state, world, scope) -> {}))))
        .containsExactly(
            "~ BUSY on HALT → IDLE",
            "    - cleans up: calls log(\"end\")",
            "- BUSY on (close) → (closed)",
            "    cleans up: calls log(\"end\")");
  }

  @Test
  void showsAHandlerThatNowStaysInsteadOfIgnoring() {
    assertThat(changes(job(s -> {}), job(s -> s.on(Action.GO, (state, go) -> stay()))))
        .containsExactly("+ BUSY on GO → BUSY");
  }

  @Test
  void showsAHandlerThatThrows() {
    Spec<State, World> throwing =
        job(
            s ->
                s.on(
                    Action.GO,
                    (state, go) -> {
                      throw new IllegalStateException("at " + System.identityHashCode(s));
                    }));

    assertThat(changes(job(s -> {}), throwing))
        .containsExactly("+ BUSY on GO → (throws)", "    the handler throws IllegalStateException");
  }

  @Test
  void listsEachBranchAndWhatItDispatches() {
    Spec<State, World> spec =
        job(
            s ->
                s.effect(
                        (state, world, scope) -> {
                          if (!world.ready()) {
                            scope.dispatch(new Tick());
                          }
                        })
                    .on(Tick.class, State.IDLE));

    assertThat(text(spec))
        .contains(
            """
            in BUSY
              on HALT -> IDLE
              on Tick -> IDLE

            in IDLE
              on GO -> BUSY
                  calls ready(), which gives false
                  goes on with Tick
              on GO -> BUSY
                  calls ready(), which gives true
            """);
  }

  /** Both calls read {@code ask()}, and both answers can come in the one state. */
  private static Spec<State, World> asking(int shift) {
    return Spec.of(
        base()
            .in(
                State.IDLE,
                s ->
                    s.on(Action.GO, (state, go) -> stay(new Ask(0)))
                        .on(Action.HALT, (state, halt) -> stay(new Ask(1)))
                        .on(Told.class, (state, told) -> stay()))
            .onCommand(
                Ask.class,
                (ask, world, scope) -> {
                  Told told = new Told((ask.id() + shift) % 2);
                  scope.await(world.ask(), answer -> told, error -> told);
                })
            .build());
  }

  @Test
  void noticesWhichPendingCallIsAnswered() {
    assertThat(Tables.of(asking(1)).rows()).isEqualTo(Tables.of(asking(0)).rows());
    assertThat(changes(asking(0), asking(1))).containsExactly(TableDiff.REORDERED);
    assertThat(changes(asking(0), asking(2))).isEmpty();
  }
}
