package dev.statecheck.model;

import static dev.statecheck.model.Billing.FEATURE;
import static dev.statecheck.model.Billing.NOON;
import static dev.statecheck.model.Billing.day;
import static dev.statecheck.model.Billing.due;
import static dev.statecheck.model.Next.stay;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.model.Billing.Button;
import dev.statecheck.model.Billing.Closed;
import dev.statecheck.model.Billing.Collect;
import dev.statecheck.model.Billing.Draft;
import dev.statecheck.model.Billing.Due;
import dev.statecheck.model.Billing.FakeOffice;
import dev.statecheck.model.Billing.Invoice;
import dev.statecheck.model.Billing.Issue;
import dev.statecheck.model.Billing.Late;
import dev.statecheck.model.Billing.Letter;
import dev.statecheck.model.Billing.Office;
import dev.statecheck.model.Billing.Request;
import dev.statecheck.model.Billing.Signal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResumeTest {
  private record Job() implements Command {}

  private final FakeOffice office = new FakeOffice();
  private final ManualClock clock = new ManualClock();
  private final List<SavedState<Invoice>> saves = new ArrayList<>();
  private final List<Throwable> errors = new ArrayList<>();
  private Instant now = NOON;

  private Store.Builder<Invoice, Request> store(Feature<Invoice, Request, Office> feature) {
    return Store.builder(feature, office)
        .clock(clock)
        .time(() -> now)
        .onError(errors::add)
        .onSave(saves::add);
  }

  private SavedState<Invoice> last() {
    return saves.get(saves.size() - 1);
  }

  /** Starts a store, and has it run a command with this effect. */
  private Store<Invoice, Request> running(Effect.Scoped<Job, Office, Scope> effect) {
    Store<Invoice, Request> store =
        store(
                Billing.builder()
                    .in(
                        Draft.class,
                        draft ->
                            draft
                                .on(Button.COLLECT, (s, a) -> stay(new Job()))
                                .on(Signal.SEEN, (s, a) -> stay())
                                .on(
                                    Signal.FAILED,
                                    (s, a) -> {
                                      throw new IllegalStateException("handler");
                                    }))
                    .onCommand(Job.class, effect)
                    .build())
            .start();
    store.dispatch(Button.COLLECT);
    return store;
  }

  @Test
  void eachTransitionIsSavedBeforeItsEffectsAndCleanUps() {
    Store<Invoice, Request> store =
        store(FEATURE)
            .onSave(saved -> office.log.add("save " + saved.state() + saved.commands()))
            .start();
    store.dispatch(new Issue("ann"));
    store.dispatch(Button.COLLECT);
    office.answerLast();
    store.dispatch(Button.COLLECT);

    assertThat(office.log)
        .containsExactly(
            "save Draft[][]",
            "save Due[payer=ann][]",
            "show ann",
            "save Due[payer=ann][Collect[payer=ann]]",
            "collect ann",
            "save Closed[][]",
            "hide ann");
  }

  @Test
  void aFailedSaveRunsNoEffectAndClosesTheStoreInTheSavedState() {
    RuntimeException full = new RuntimeException("disk full");
    List<Change<Invoice>> changes = new ArrayList<>();
    Store<Invoice, Request> store =
        store(FEATURE)
            .listener(changes::add)
            .onSave(
                saved -> {
                  if (saved.state() instanceof Due) {
                    throw full;
                  }
                })
            .start();
    store.dispatch(new Issue("ann"));

    assertThat(store.state()).isEqualTo(new Draft());
    assertThat(office.log).isEmpty();
    assertThat(clock.tasks).isEmpty();
    assertThat(changes).isEmpty();
    assertThat(store.dispatch(Button.CLOSE)).isFalse();
    assertThat(errors).hasSize(1);
    assertThat(errors.get(0))
        .hasMessage(
            "'invoice' could not be saved, so its store has closed. Resume from what was last saved.")
        .hasCause(full);
  }

  @Test
  void inputsThatWaitBehindAFailedSaveAreDropped() {
    List<Runnable> tasks = new ArrayList<>();
    Store<Invoice, Request> store =
        store(FEATURE)
            .executor(tasks::add)
            .onSave(
                saved -> {
                  saves.add(saved);
                  assertThat(saves).hasSize(1);
                })
            .start();
    store.dispatch(new Issue("ann"));
    store.dispatch(new Issue("bob"));
    store.close();

    assertThat(saves).extracting(SavedState::state).containsExactly(new Draft(), new Due("ann"));
    assertThat(store.state()).isEqualTo(new Draft());
  }

  @Test
  void resumingRunsTheStatesEffectsAndThenTheUnfinishedCommands() {
    SavedState<Invoice> saved = FEATURE.step(due("ann"), Button.COLLECT, NOON).saved();
    Store<Invoice, Request> store = store(Billing.builder().build()).resuming(saved).start();

    assertThat(office.log).containsExactly("show ann", "collect ann");
    assertThat(saves).isEmpty();
    office.answerLast();
    assertThat(store.state()).isEqualTo(new Closed());
    assertThat(last().commands()).isEmpty();
  }

  @Test
  void closingFinishesNothing() {
    Store<Invoice, Request> store = store(FEATURE).resuming(due("ann")).start();
    store.dispatch(Button.COLLECT);
    store.close();
    office.calls.forEach(call -> call.complete(null));

    assertThat(last().commands()).containsExactly(new Collect("ann"));
    assertThat(last().timers()).hasSize(3);
  }

  @Test
  void timersKeepTheirDueTimesAndOneThatHasFiredStaysOff() {
    now = day(10);
    store(FEATURE).resuming(FEATURE.fireTimer(due("ann"), day(7)).saved()).start();

    assertThat(clock.running.values()).containsExactly(Duration.ofDays(80), Duration.ofDays(20));
  }

  @Test
  void overdueTimersFireInOrderWhicheverTheClockCallsFirst() {
    now = day(100);
    List<Object> actions = new ArrayList<>();
    store(FEATURE).resuming(due("ann")).listener(change -> actions.add(change.action())).start();
    assertThat(clock.running.values()).containsOnly(Duration.ZERO);
    clock.fire(0);

    assertThat(actions).containsExactly(Signal.REMIND, Signal.OVERDUE, Signal.WRITE_OFF);
    assertThat(saves)
        .extracting(saved -> List.of(saved.state(), saved.commands(), saved.timers().size()))
        .containsExactly(
            List.of(new Due("ann"), List.of(Letter.REMINDER), 2),
            List.of(new Due("ann"), List.of(), 2),
            List.of(new Late("ann"), List.of(), 1),
            List.of(new Closed(), List.of(), 0));
  }

  @Test
  void aCommandFinishesWithTheLastActionThatItWaitsFor() {
    running(
        (job, office, scope) -> {
          scope.dispatch(Signal.SEEN);
          scope.await(office.call("a"), v -> Signal.SEEN, e -> Signal.SEEN);
          scope.after(Duration.ofHours(1), Signal.SEEN);
        });
    office.answerLast();
    clock.fire(0);

    assertThat(saves).extracting(saved -> saved.commands().size()).containsExactly(0, 1, 1, 1, 0);
    assertThat(saves).allMatch(saved -> saved.timers().isEmpty());
  }

  @Test
  void anIgnoredAnswerFinishesItsCommand() {
    running((job, office, scope) -> scope.await(office.call("a"), v -> Signal.PAID, e -> e));
    assertThat(last().commands()).hasSize(1);
    office.answerLast();

    assertThat(last().commands()).isEmpty();
  }

  @Test
  void aCommandThatThrowsIsStillOwed() {
    running(
        (job, office, scope) -> {
          throw new IllegalStateException("effect");
        });

    assertThat(errors).extracting(Throwable::getMessage).containsExactly("effect");
    assertThat(last().commands()).containsExactly(new Job());
  }

  @Test
  void aCommandWhoseAnswerBreaksTheHandlerIsStillOwed() {
    running((job, office, scope) -> scope.dispatch(Signal.FAILED)).dispatch(new Issue("ann"));

    assertThat(errors).extracting(Throwable::getMessage).containsExactly("handler");
    assertThat(last().commands()).containsExactly(new Job());
  }
}
