package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.environment.Choices;
import dev.statecheck.checker.internal.environment.PendingWork;
import dev.statecheck.checker.internal.semantics.objects.CallResult.CallStatus;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.value.Identity;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Takes a move on a live object, and says what came of it. */
final class CallResults {
  private final ObjectGraph graph;
  private final ObjectFeature feature;

  CallResults(ObjectGraph graph) {
    this.graph = graph;
    this.feature = graph.feature;
  }

  /** How {@code run} differs from where {@code sequence} should have left it; null if in no way. */
  @Nullable CallResult diverged(ObjectRun run, CallSequence sequence) {
    ObjectView view = observe(run, CallStatus.DIVERGED, null, null).view();
    return sequence.view().looksLike(view)
        ? null
        : new CallResult(CallStatus.DIVERGED, view, null, StepRecord.NONE);
  }

  /**
   * Whether reading the state of {@code run} changes its callbacks, as when that chains on a
   * future.
   */
  boolean readingChangesWork(ObjectRun run) {
    ObjectView first = observe(run, CallStatus.ACCEPTED, null, null).view();
    ObjectView second = observe(run, CallStatus.ACCEPTED, null, null).view();
    return first != null && second != null && !first.work().equals(second.work());
  }

  /** Replays {@code sequence} on a new object, takes a move there, and closes it. */
  CallResult attempt(CallSequence sequence, Move move, Choices choices) {
    try (ObjectRun run = new ObjectRun(graph).replay(sequence)) {
      return attempt(run, sequence, move, choices);
    }
  }

  /** Takes a move on {@code run}, on which {@code sequence} has been replayed. */
  CallResult attempt(ObjectRun run, @Nullable CallSequence sequence, Move move, Choices choices) {
    CallResult diverged = sequence == null ? null : diverged(run, sequence);
    return diverged != null ? diverged : attemptOnTrust(run, sequence, move, choices);
  }

  /**
   * As {@link #attempt}, without reading the object first to see that the replay went as it should.
   */
  CallResult attemptOnTrust(
      ObjectRun run, @Nullable CallSequence sequence, Move move, Choices choices) {
    List<PendingWork> before = List.copyOf(run.pending());
    LostExceptions lost =
        run.environment == null
            ? null
            : new LostExceptions(
                run.environment,
                run.hasObject() ? new WorkReader(graph, run).code : new HeapReader(false));
    run.forgetClockReadings();
    Throwable thrown = run.record(move, choices);
    if (run.stopped() != null) {
      return stopped(run.stopped());
    } else if (!run.hasObject()) {
      return new CallResult(CallStatus.FAILED, null, thrown, StepRecord.NONE);
    }
    boolean isCall = move instanceof Move.Perform && thrown != null;
    thrown = thrown == null && lost != null ? lost.find(feature.objectUnderTest.loader()) : thrown;
    boolean refused = thrown != null && feature.objectUnderTest.isRefusal(thrown);
    if (thrown == null || (refused && !isCall)) {
      return observe(run, CallStatus.ACCEPTED, null, before);
    }
    CallResult left = observe(run, refused ? CallStatus.DIRTY : CallStatus.FAILED, thrown, before);
    if (!refused) {
      return left.status() == CallStatus.UNREADABLE
          ? new CallResult(CallStatus.FAILED, null, thrown, StepRecord.NONE)
          : left;
    }
    ObjectView was = Objects.requireNonNull(sequence).view();
    return was.looksLike(left.view())
        ? new CallResult(CallStatus.REFUSED, was, thrown, left.effects())
        : left;
  }

  static CallResult stopped(Occurrence why) {
    return new CallResult(
        CallStatus.STOPPED, null, null, new StepRecord(List.of(why), List.of(), List.of()));
  }

  /**
   * {@code before} is what was pending as the last move began; null if that move is of no interest.
   */
  private CallResult observe(
      ObjectRun run,
      CallStatus status,
      @Nullable Throwable thrown,
      @Nullable List<PendingWork> before) {
    Object state;
    try {
      if (run.environment == null) {
        return new CallResult(status, run.view(), thrown, StepRecord.NONE);
      }
      state = ObjectView.requireState(run.state());
    } catch (SpecException | Identity.TooLarge e) {
      throw e;
    } catch (RuntimeException | AssertionError e) {
      return new CallResult(CallStatus.UNREADABLE, null, e, StepRecord.NONE);
    }

    WorkReader work = new WorkReader(graph, run);
    if (work.code.unreadable() != null) {
      return stopped(
          new Occurrence.Unmodelled(
              0,
              "a callback or task of the object holds "
                  + work.code.unreadable()
                  + ", which the checker cannot read",
              "Let it capture only the values that it needs, or keep that in a field of the object.",
              graph.spec().location));
    }
    Object shown = Objects.requireNonNull(feature.timing.shown(state, "the state", run.now()));
    return new CallResult(
        status,
        new ObjectView(shown, work.work()),
        thrown,
        before == null ? StepRecord.NONE : work.record(before));
  }
}
