package dev.statecheck.model;

import dev.statecheck.model.internal.Job;
import dev.statecheck.model.internal.SavedData;
import dev.statecheck.model.internal.WorkScope;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * A state effect, transition effect or command that a {@link StepResult} leaves to run.
 *
 * @param <E> the environment
 */
public final class Work<E> {
  /**
   * What a run has to tell its feature: an action, that its command has finished, or both. Give it
   * to {@link Feature#step} with the latest saved state of the same row.
   */
  public static final class Answer {
    final WorkScope.Output output;

    private Answer(WorkScope.Output output) {
      this.output = output;
    }

    @Override
    public String toString() {
      return output.actions() + " from " + output.job().site();
    }
  }

  private final Job job;
  private final Object trigger;
  private final boolean passedThrough;

  private Work(SavedData data, Job job) {
    this.job = job;
    this.trigger =
        Objects.requireNonNull(job.value() == null ? data.stateOf(job.instance()) : job.value());
    this.passedThrough = job.site().endsWithState() && !data.isCurrent(job);
  }

  static <E> List<Work<E>> of(SavedData data, List<Job> jobs) {
    return jobs.stream().map(job -> new Work<E>(data, job)).toList();
  }

  /** Tells it from all other work of the same row. It stays the same across restarts. */
  public long id() {
    return job.id();
  }

  /** What its effect is given: a state, a {@link Transition} or a {@link Command}. */
  public Object trigger() {
    return trigger;
  }

  /**
   * Runs the effect on this thread.
   *
   * @param environment for a composition, that of the whole
   * @param clock runs the effect's own {@link Scope#after delays}
   * @param onAnswer is to take and save the answer's step before it returns. It gets one answer at
   *     a time, on the thread that brings it, and none before the effect has returned. If it
   *     throws, the run ends and its command stays unfinished
   * @param onError gets whatever the effect or {@code onAnswer} throws
   * @return ends the run: it gives no more answers, and its clean-ups run
   */
  public Subscription run(
      E environment,
      Scheduler clock,
      Consumer<? super Answer> onAnswer,
      Consumer<? super Throwable> onError) {
    Objects.requireNonNull(clock, "the clock is null");
    Objects.requireNonNull(onAnswer, "onAnswer is null");
    Objects.requireNonNull(onError, "onError is null");
    WorkScope scope =
        new WorkScope(job, clock, output -> onAnswer.accept(new Answer(output)), onError);
    scope.start(trigger, environment);
    if (passedThrough) {
      scope.end();
    }
    return scope::end;
  }

  /** An answer that only records a command as finished: it was done another way, or is given up. */
  public Answer done() {
    return new Answer(new WorkScope.Output(job, List.of(), true, true, null));
  }

  @Override
  public String toString() {
    return job.site() + " for " + trigger;
  }
}
