package dev.statecheck.model;

import static dev.statecheck.model.Billing.FEATURE;
import static dev.statecheck.model.Billing.NOON;
import static dev.statecheck.model.Billing.day;
import static dev.statecheck.model.Billing.due;
import static dev.statecheck.model.Next.refuse;
import static dev.statecheck.model.Next.stay;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.statecheck.model.Billing.Button;
import dev.statecheck.model.Billing.Closed;
import dev.statecheck.model.Billing.Collect;
import dev.statecheck.model.Billing.Draft;
import dev.statecheck.model.Billing.Due;
import dev.statecheck.model.Billing.FakeOffice;
import dev.statecheck.model.Billing.Invoice;
import dev.statecheck.model.Billing.Issue;
import dev.statecheck.model.Billing.Late;
import dev.statecheck.model.Billing.Office;
import dev.statecheck.model.Billing.Request;
import dev.statecheck.model.Billing.Signal;
import dev.statecheck.model.SavedState.Timer;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class DataStepTest {
  private record Job() implements Command {}

  private final FakeOffice office = new FakeOffice();
  private final ManualClock clock = new ManualClock();
  private final List<Work.Answer> answers = new ArrayList<>();
  private final List<Throwable> errors = new ArrayList<>();

  private Subscription run(Work<Office> work) {
    return work.run(office, clock, answers::add, errors::add);
  }

  private static Feature<Invoice, Request, Office> inDraft(
      Handlers<Invoice, Draft, Office> handlers) {
    return Billing.builder().in(Draft.class, handlers).build();
  }

  private static StepResult<Invoice, Office> command(Effect.Scoped<Job, Office, Scope> effect) {
    var feature =
        Billing.builder()
            .in(Draft.class, draft -> draft.on(Button.COLLECT, (s, a) -> stay(new Job())))
            .onCommand(Job.class, effect)
            .build();
    return feature.step(feature.firstStep(new Draft(), NOON).saved(), Button.COLLECT, NOON);
  }

  @Test
  void aStepListsItsWorkAndLeavesWhatItWasGivenAlone() {
    SavedState<Invoice> before = due("ann");
    StepResult<Invoice, Office> step = FEATURE.step(before, new Issue("bob"), day(1));

    assertThat(step.handled()).isTrue();
    assertThat(step.stopped()).extracting(Work::trigger).containsExactly(new Due("ann"));
    assertThat(step.stopped().get(0).id()).isEqualTo(FEATURE.unfinishedWork(before).get(0).id());
    assertThat(step.started()).extracting(Work::trigger).containsExactly(new Due("bob"));
    assertThat(step.saved().timers())
        .containsExactly(
            new Timer(Signal.REMIND, day(8)),
            new Timer(Signal.OVERDUE, day(31)),
            new Timer(Signal.WRITE_OFF, day(90)));
    assertThat(before).isEqualTo(due("ann"));
  }

  @Test
  void timersRestartOnReenterButNotWithinOneKey() {
    assertThat(FEATURE.step(due("ann"), new Issue("ann"), day(1)).saved()).isEqualTo(due("ann"));
    assertThat(FEATURE.step(due("ann"), Button.EXTEND, day(1)).saved().timers())
        .extracting(Timer::due)
        .containsExactly(day(8), day(31), day(90));
  }

  @Test
  void anIgnoredOrRefusedInputChangesNothing() {
    var feature = inDraft(draft -> draft.on(Button.CLOSE, (s, a) -> refuse()));
    SavedState<Invoice> draft = feature.firstStep(new Draft(), NOON).saved();
    for (Button button : Button.values()) {
      assertThat(feature.step(draft, button, NOON).handled()).isFalse();
      assertThat(feature.step(draft, button, NOON).saved()).isEqualTo(draft);
    }
  }

  @Test
  void aPollerFiresWhatIsDueInOrderAndOnlyOnce() {
    assertThat(FEATURE.fireTimer(due("ann"), day(6)).saved()).isEqualTo(due("ann"));
    SavedState<Invoice> reminded = FEATURE.fireTimer(due("ann"), day(7)).saved();
    assertThat(FEATURE.fireTimer(reminded, day(7)).handled()).isFalse();
    assertThat(FEATURE.fireTimer(due("ann"), day(100)).saved()).isEqualTo(reminded);
    assertThat(FEATURE.fireTimer(reminded, day(100)).saved().state()).isEqualTo(new Late("ann"));
  }

  @Test
  void aTimerWithoutEndIsDueAtTheEndOfTime() {
    var feature = inDraft(draft -> draft.after(ChronoUnit.FOREVER.getDuration(), Signal.SEEN));

    assertThat(feature.firstStep(new Draft(), NOON).saved().timers().get(0).due())
        .isEqualTo(Instant.MAX);
  }

  @Test
  void anAnswerAndTheEndOfItsCommandAreOneStepAndASecondRunCountsForNothing() {
    StepResult<Invoice, Office> step = FEATURE.step(due("ann"), Button.COLLECT, NOON);
    run(step.started().get(0));
    run(FEATURE.unfinishedWork(step.saved()).get(1));
    assertThat(answers).isEmpty();
    office.calls.get(0).completeExceptionally(new RuntimeException());
    office.calls.get(1).complete(null);

    SavedState<Invoice> failed = FEATURE.step(step.saved(), answers.get(0), NOON).saved();
    assertThat(failed.commands()).isEmpty();
    assertThat(FEATURE.step(failed, answers.get(1), NOON).saved()).isEqualTo(failed);
    SavedState<Invoice> paid = FEATURE.step(step.saved(), answers.get(1), NOON).saved();
    assertThat(paid.state()).isEqualTo(new Closed());
    assertThat(paid.commands()).isEmpty();
  }

  @Test
  void theAnswerOfAnEarlierVisitToAStateIsDropped() {
    Subscription run = run(FEATURE.unfinishedWork(due("ann")).get(0));
    office.answerLast();
    SavedState<Invoice> again = FEATURE.step(due("ann"), Button.EXTEND, NOON).saved();

    assertThat(FEATURE.step(due("ann"), answers.get(0), NOON).handled()).isTrue();
    assertThat(FEATURE.step(again, answers.get(0), NOON).handled()).isFalse();
    run.close();
    assertThat(office.log).containsExactly("show ann", "hide ann");
  }

  @Test
  void releasingADroppedResultIsWorkToo() {
    var feature =
        inDraft(
            draft ->
                draft.effect(
                    (s, office, scope) ->
                        scope.await(
                            CompletableFuture.completedFuture("socket"),
                            v -> Signal.SEEN,
                            e -> Signal.FAILED,
                            late -> this.office.log.add("close " + late))));
    StepResult<Invoice, Office> first = feature.firstStep(new Draft(), NOON);
    run(first.started().get(0));
    SavedState<Invoice> left = feature.step(first.saved(), new Issue("ann"), NOON).saved();
    List<Work<Office>> work = feature.step(left, answers.get(0), NOON).started();
    assertThat(office.log).isEmpty();
    work.forEach(this::run);

    assertThat(office.log).containsExactly("close socket");
  }

  @Test
  void onlyTheLastAnswerFinishesACommand() {
    StepResult<Invoice, Office> step =
        command(
            (job, office, scope) -> {
              scope.await(CompletableFuture.completedFuture(1), v -> Signal.PAID, e -> e);
              scope.after(Duration.ofHours(1), Signal.REMIND);
              scope.dispatch(Signal.SEEN);
            });
    run(step.started().get(0));
    clock.fire(0);

    assertThat(answers)
        .extracting(answer -> answer.output.actions() + " " + answer.output.last())
        .containsExactly("[SEEN] false", "[PAID] false", "[REMIND] true");
  }

  @Test
  void aCommandStaysOwedIfItThrowsOrAnAnswerCouldNotBeSaved() {
    run(
        command(
                (job, office, scope) -> {
                  throw new IllegalStateException("effect");
                })
            .started()
            .get(0));
    command(
            (job, office, scope) -> {
              scope.dispatch(Signal.SEEN);
              scope.await(CompletableFuture.completedFuture(1), v -> Signal.PAID, e -> e);
            })
        .started()
        .get(0)
        .run(
            office,
            clock,
            answer -> {
              answers.add(answer);
              throw new IllegalStateException("database");
            },
            errors::add);

    assertThat(errors).extracting(Throwable::getMessage).containsExactly("effect", "database");
    assertThat(answers).singleElement().matches(answer -> !answer.output.last());
  }

  @Test
  void aCommandCanBeRecordedAsDoneWithoutRunningIt() {
    StepResult<Invoice, Office> step = FEATURE.step(due("ann"), Button.COLLECT, NOON);
    assertThat(step.saved().commands()).containsExactly(new Collect("ann"));

    assertThat(FEATURE.step(step.saved(), step.started().get(0).done(), NOON).saved().commands())
        .isEmpty();
  }

  @Test
  void aWrongInputOrAFaultyHandlerThrows() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FEATURE.step(due("ann"), Signal.PAID, NOON))
        .withMessage("PAID is neither a public action nor an event of 'invoice'.");
    var feature = inDraft(draft -> draft.on(Button.CLOSE, (s, a) -> stay(new Job())));
    SavedState<Invoice> draft = feature.firstStep(new Draft(), NOON).saved();
    assertThatIllegalStateException()
        .isThrownBy(() -> feature.step(draft, Button.CLOSE, NOON))
        .withMessage("Nothing in 'invoice' runs the command Job. Add .onCommand(Job.class, …).");
  }

  @Test
  void whatCouldNotBeReadBackIsNotWritten() {
    var open =
        Billing.builder()
            .in(Draft.class, draft -> draft.on(Button.CLOSE, (s, a) -> stay(new Job())))
            .onCommand(Command.class, (command, office) -> {})
            .build();
    SavedState<Invoice> draft = open.firstStep(new Draft(), NOON).saved();
    assertThatIllegalStateException()
        .isThrownBy(open.step(draft, Button.CLOSE, NOON).saved()::toMap)
        .withMessage(
            "'invoice' cannot save the command Job: onCommand names only a supertype that is not sealed. Seal it, or add .onCommand(Job.class, …).");

    var twice =
        Billing.builder()
            .in(Due.class, due -> due.after(Duration.ofDays(1), Signal.REMIND))
            .build();
    assertThatIllegalStateException()
        .isThrownBy(twice.firstStep(new Due("ann"), NOON).saved()::toMap)
        .withMessage(
            "'invoice' cannot save its timers: two blocks of Due with different keys have one for REMIND. Give each its own action.");
  }

  @Test
  void twoTimersOfAStateForOneActionEachFireOnce() {
    var feature =
        inDraft(
            draft ->
                draft
                    .after(Duration.ofDays(3), Signal.SEEN)
                    .after(Duration.ofDays(1), Signal.SEEN));
    SavedState<Invoice> saved = feature.firstStep(new Draft(), NOON).saved();
    for (int left = 2; left > 0; left--) {
      saved = SavedState.fromMap(feature, saved.toMap(), (value, type) -> value);
      assertThat(saved.timers()).hasSize(left).endsWith(new Timer(Signal.SEEN, day(3)));
      saved = feature.fireTimer(saved, day(9)).saved();
    }
    assertThat(saved.timers()).isEmpty();
  }

  @Test
  void stepsAsDataSaveAndCallWhatAStoreDoes() {
    List<Request> inputs =
        List.of(new Issue("ann"), new Issue("bob"), Button.COLLECT, Button.EXTEND, Button.CLOSE);
    Random random = new Random(1);
    FakeOffice live = new FakeOffice();
    List<SavedState<Invoice>> saves = new ArrayList<>();
    Store<Invoice, Request> store =
        Store.builder(FEATURE, live).clock(clock).time(() -> NOON).onSave(saves::add).start();
    var runs = new HashMap<Long, Subscription>();
    SavedState<Invoice> saved = FEATURE.firstStep(new Draft(), NOON).saved();
    for (int i = 0; i < 1000; i++) {
      Object input = inputs.get(random.nextInt(inputs.size()));
      if (random.nextBoolean() && live.calls.size() > 5) {
        int call = live.calls.size() - 1 - random.nextInt(5);
        live.calls.get(call).complete(null);
        office.calls.get(call).complete(null);
        if (answers.isEmpty()) {
          continue;
        }
        input = answers.remove(0);
      } else {
        store.dispatch((Request) input);
      }
      StepResult<Invoice, Office> step = FEATURE.step(saved, input, NOON);
      step.stopped().forEach(work -> runs.remove(work.id()).close());
      step.started().forEach(work -> runs.put(work.id(), run(work)));
      saved = SavedState.fromMap(FEATURE, step.saved().toMap(), (value, type) -> value);

      assertThat(saved).isEqualTo(saves.get(saves.size() - 1));
    }
    assertThat(office.log).isEqualTo(live.log).contains("collect bob", "hide ann");
  }
}
