package dev.statecheck.checker;

import static dev.statecheck.checker.Results.assertVerified;
import static dev.statecheck.checker.Results.check;
import static dev.statecheck.checker.Results.findings;
import static dev.statecheck.checker.Results.text;
import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.model.Command;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import dev.statecheck.model.Peer;
import dev.statecheck.model.Snapshot;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** A bound leaves out what lies past it, and turns no rule off. */
class BoundsTest {
  interface Api {
    CompletableFuture<Void> fetch(int page);
  }

  enum Act {
    GO
  }

  enum Answer {
    OK,
    ERROR
  }

  enum Door {
    OPEN,
    SHUT
  }

  record Fetch(int page) implements Command {}

  record Tick() {}

  record Wake() {}

  record Count(int n) {}

  record Job(boolean busy, int count) {}

  private static final Peer<Door, Act> DOOR = Peer.named("door", Door.class, Act.class);

  private static <S> Feature.Builder<S, Act, Api> fetching(String name, Class<S> type, S initial) {
    return Feature.builder(name, type, Act.class, Api.class)
        .initial(initial)
        .privateActions(Answer.class)
        .onCommand(
            Fetch.class,
            (fetch, api, scope) ->
                scope.await(api.fetch(fetch.page()), done -> Answer.OK, error -> Answer.ERROR));
  }

  /** Nothing but a Wake leaves SHUT. */
  private static Feature<Door, Act, Void> door(boolean wakes) {
    var door =
        Feature.builder("door", Door.class, Act.class)
            .initial(Door.OPEN)
            .in(Door.OPEN, open -> open.on(Act.GO, Door.SHUT))
            .ignoreUnhandled(Act.class);
    return (wakes
            ? door.receives(Wake.class).in(Door.class, any -> any.on(Wake.class, Door.OPEN))
            : door)
        .build();
  }

  private static Spec<Snapshot, Void> doorAndCounter(boolean wakes, int bound) {
    Peer<Count, Act> peer = Peer.named("counter", Count.class, Act.class);
    var counter =
        Feature.builder("counter", Count.class, Act.class)
            .initial(new Count(0))
            .in(
                Count.class,
                any ->
                    any.on(
                        Act.GO,
                        (count, go) ->
                            wakes && count.n() % 5 == 0
                                ? to(new Count((count.n() + 1) % 6), DOOR.send(new Wake()))
                                : to(new Count(count.n() + 1))));
    if (wakes) {
      counter.sends(DOOR, Wake.class);
    }
    return Spec.of(Composition.builder("house").add(door(wakes)).add(counter.build()).build())
        .bound("a few", all -> all.get(peer).n() <= bound);
  }

  @Test
  void aBoundOnAnUnrelatedFeatureHidesNoDeadEnd() {
    assertThat(findings(doorAndCounter(false, 2))).containsExactly("dead-end door.SHUT 1");
  }

  @Test
  void aWayOutThatMayLiePastABoundMakesTheVerdictIncomplete() {
    Result result = check(doorAndCounter(true, 2));

    assertThat(result.verdict()).isEqualTo(Verdict.INCOMPLETE);
    assertThat(text(result))
        .contains("nothing leaves door.SHUT within the bound \"a few\", so it may be a dead end");
    assertVerified(doorAndCounter(true, 5));
  }

  @Test
  void aStateThatOnlyRepeatsACallIsADeadEnd() {
    var feature =
        fetching("retry", Door.class, Door.OPEN)
            .in(Door.OPEN, open -> open.on(Act.GO, Door.SHUT))
            .in(
                Door.SHUT,
                shut ->
                    shut.on(Act.GO, (state, go) -> stay(new Fetch(1)))
                        .on(Answer.class, (state, answer) -> stay()));

    assertThat(findings(Spec.of(feature.build()))).containsExactly("dead-end SHUT 1");
  }

  @Test
  void aCutStepThatChangesTheStateIsAWayOut() {
    assertVerified(
        Spec.ofReducer(
                "up", Count.class, new Count(0), Act.class, (count, go) -> new Count(count.n() + 1))
            .bound("a few", count -> count.n() <= 2));
  }

  private static Spec<Job, Api> job(Feature.Builder<Job, Act, Api> feature) {
    return Spec.of(
            feature
                .in(
                    Job.class,
                    any ->
                        any.on(
                                Act.GO,
                                (job, go) ->
                                    job.busy() ? stay() : to(new Job(true, 0), new Fetch(0)))
                            .on(Answer.OK, new Job(false, 0)))
                .build())
        .bound("three", job -> job.count() <= 3)
        .leadsTo("it ends", Job::busy, job -> !job.busy());
  }

  private static Spec<Job, Api> retrying(int attempts) {
    return job(
        fetching("retrying", Job.class, new Job(false, 0))
            .in(
                Job.class,
                any ->
                    any.on(
                        Answer.ERROR,
                        (job, error) ->
                            job.count() == attempts
                                ? to(new Job(false, 0))
                                : to(new Job(true, job.count() + 1), new Fetch(0)))));
  }

  private static Spec<Job, Api> ticking(Function<Job, Next<Job>> onError) {
    return job(
        fetching("ticking", Job.class, new Job(false, 0))
            .privateActions(Tick.class)
            .in(
                Job.class,
                any ->
                    any.keyedBy(job -> job)
                        .after(Duration.ofSeconds(1), new Tick())
                        .on(
                            Tick.class,
                            (job, tick) -> job.busy() ? to(new Job(true, job.count() + 1)) : stay())
                        .on(Answer.ERROR, (job, error) -> onError.apply(job))));
  }

  @Test
  void aCountOfSecondsHidesNeitherAWaitNorALoop() {
    for (Spec<Job, Api> spec :
        List.of(ticking(job -> stay()), ticking(job -> stay(new Fetch(0))))) {
      Result result = check(spec);

      assertThat(result.verdict()).isEqualTo(Verdict.INCOMPLETE);
      assertThat(text(result))
          .contains("a fair run can get to the bound \"three\" before \"it ends\" has happened");
    }
    assertVerified(ticking(job -> to(new Job(false, 0))));
  }

  @Test
  void aRetryThatEndsPastTheBoundIsSoundAndOneWithoutEndIsNot() {
    assertVerified(retrying(10));
    assertThat(check(retrying(-1)).verdict()).isEqualTo(Verdict.INCOMPLETE);
  }

  @Test
  void aRetryWithoutEndIsNotHiddenByTheBoundOnUnansweredCalls() {
    var doubling =
        fetching("doubling", Job.class, new Job(false, 0))
            .in(
                Job.class,
                any -> any.on(Answer.ERROR, (job, error) -> stay(new Fetch(1), new Fetch(2))));

    assertThat(check(job(doubling).maxUnanswered(1)).verdict()).isEqualTo(Verdict.INCOMPLETE);
  }

  @Test
  void aRetryWithoutEndIsNotHiddenByATimeOutThatEachAttemptRestarts() {
    var restarting =
        fetching("restarting", Job.class, new Job(false, 0))
            .privateActions(Tick.class)
            .in(
                Job.class,
                any ->
                    any.keyedBy(job -> job)
                        .after(Duration.ofSeconds(1), new Tick())
                        .on(Tick.class, (job, tick) -> to(new Job(false, 0)))
                        .on(
                            Answer.ERROR,
                            (job, error) ->
                                job.busy()
                                    ? to(new Job(true, job.count() + 1), new Fetch(0))
                                    : stay()));

    assertThat(check(job(restarting)).verdict()).isEqualTo(Verdict.INCOMPLETE);
  }

  private static Spec<Count, Api> batch() {
    return Spec.of(
        fetching("batch", Count.class, new Count(0))
            .in(
                Count.class,
                any ->
                    any.on(
                            Act.GO,
                            (left, go) ->
                                left.n() > 0
                                    ? stay()
                                    : to(
                                        new Count(4),
                                        new Fetch(1),
                                        new Fetch(2),
                                        new Fetch(3),
                                        new Fetch(4)))
                        .on(Answer.OK, (left, ok) -> to(new Count(left.n() - 1)))
                        .on(Answer.ERROR, (left, error) -> stay(new Fetch(0))))
            .build());
  }

  @Test
  void theDefaultBoundCutsNeitherTheCallsOfOneStepNorOneThatReplacesAnother() {
    Result result = assertVerified(batch());

    assertThat(result.states()).isEqualTo(5);
    assertThat(text(result)).doesNotContain("bounds");
    assertThat(text(batch().maxUnanswered(2))).contains("up to 2 unanswered calls");
  }

  @Test
  void aStepThatLeavesTooManyCallsUnansweredIsStillChecked() {
    var feature =
        fetching("eager", Count.class, new Count(0))
            .in(
                Count.class,
                any ->
                    any.on(Act.GO, (open, go) -> to(new Count(open.n() + 1), new Fetch(0)))
                        .on(Answer.class, (open, answer) -> to(new Count(open.n() - 1))));

    assertThat(findings(Spec.of(feature.build()).invariant("two at most", open -> open.n() <= 2)))
        .containsExactly("impossible-state two at most 3");
  }

  record LookUp() implements Command {}

  @Test
  void theQueuedActionsOfCommandsDoNotPileUpWithoutEnd() {
    Feature<Bench.Light, Bench.Push, Void> cached =
        Bench.light()
            .privateActions(Bench.Said.class)
            .in(
                Bench.Light.RED,
                red ->
                    red.on(
                        Bench.Push.PUSH, (state, push) -> Next.to(Bench.Light.GREEN, new LookUp())))
            .in(Bench.Light.class, any -> any.on(Bench.Said.class, (state, said) -> Next.stay()))
            .onCommand(
                LookUp.class,
                (lookUp, none, scope) ->
                    scope.await(
                        CompletableFuture.completedFuture("hit"),
                        Bench.Said::new,
                        error -> new Bench.Said("miss")))
            .build();
    assertThat(Results.text(Results.assertVerified(Spec.of(cached))))
        .contains("up to 2 queued actions of commands and transition effects");
  }
}
