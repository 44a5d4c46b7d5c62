package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.internal.environment.Choices;
import dev.statecheck.checker.internal.environment.EffectOutcome;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.DeathPoint;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.RunningEffects;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.step.UnfinishedJob;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Job;
import dev.statecheck.model.internal.SavedData;
import dev.statecheck.model.internal.Saver;
import dev.statecheck.model.internal.Site;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One process in one branch of a step. It saves through the live store's own {@link Saver}, and
 * chooses whether to die before each save and each effect. A death throws {@link StepAborted}.
 */
final class SavingProcess {
  /** A command or a state's timer that has started, with what is left of its effect. */
  record StartedJob(Saver.Progress progress, List<RunningEffect> runs) {}

  private static final List<Boolean> DIES = List.of(false, true);

  final Saver saver;
  private final Semantics semantics;
  private final Choices choices;
  private final boolean mayDie;
  private final DeathPoint.Counter points = new DeathPoint.Counter();
  private final List<StartedJob> jobs = new ArrayList<>();

  /** Whether dying now differs from dying at the last point, or before the step. */
  private boolean hasMovedOn;

  /**
   * An input from outside comes again unless it is saved, so dying before that is dying at rest.
   */
  private final boolean inputComesAgain;

  private Occurrence.@Nullable Died death;

  /** The process that is in {@code from}, or starts there, and gets {@code input}. */
  SavingProcess(Semantics semantics, Configuration from, Input input, Choices choices) {
    this.semantics = semantics;
    this.choices = choices;
    this.mayDie = true;
    // The stage has ended, whether or not its answer is saved.
    this.hasMovedOn = input instanceof Input.Completion;
    this.inputComesAgain = !(input instanceof Input.Completion || input instanceof Input.Due);
    if (input instanceof Input.Start) {
      this.saver = new Saver(from.wiring(), from.state(), null, () -> Instant.EPOCH, this::saving);
      return;
    }
    this.saver = Saver.atRest(from.wiring(), from.state(), this::saving);
    for (Instance instance : from.wiring().instances()) {
      RunningEffects work = from.locals().get(instance.index()).work();
      for (RunningEffect run : work.running()) {
        if (run.site().cause() instanceof Site.Cause.Timer timer) {
          add(saver.underWay(instance, run.site(), timer.action(), 1)).runs.add(run);
        }
      }
      for (UnfinishedJob job : work.unfinished()) {
        add(saver.underWay(instance, job.site(), job.value(), job.open())).runs.addAll(job.runs());
      }
    }
  }

  /** The process that goes on from what {@code dead} last saved. */
  SavingProcess(SavingProcess dead, boolean mayDie) {
    this.semantics = dead.semantics;
    this.choices = dead.choices;
    this.mayDie = mayDie;
    this.inputComesAgain = false;
    SavedData saved = dead.saver.lastSaved();
    this.saver = new Saver(saved.wiring(), saved.state(), saved, () -> Instant.EPOCH, this::saving);
  }

  Occurrence.@Nullable Died death() {
    return death;
  }

  void dieAtRest() {
    die(DeathPoint.AT_REST, "");
  }

  private void die(DeathPoint point, String next) {
    death = new Occurrence.Died(point, next, saver.lastSaved().state());
  }

  private void mayDieAt(DeathPoint point, Supplier<String> next) {
    if (mayDie && hasMovedOn && choices.among(DIES)) {
      die(point, next.get());
      throw new StepAborted();
    }
    hasMovedOn = false;
  }

  private void saving(SavedData data) {
    mayDieAt(points.nextSave(), () -> "");
    hasMovedOn = true;
  }

  /** Does something to the saver that may save, and so die. */
  void withSaving(Runnable change) {
    try {
      change.run();
    } catch (Saver.SaveFailed died) {
      throw new StepAborted();
    }
  }

  /** An action has reached an instance and left no mark, except on monitors. */
  void declined() {
    hasMovedOn |= !inputComesAgain || points.hasSaved();
  }

  void cleaningUp(Site site) {
    mayDieAt(points.nextEffect(), () -> "the clean-up of " + site);
  }

  /** An effect is about to run. Returns null if nothing saved depends on how it goes on. */
  @Nullable StartedJob starting(Instance instance, Site site, boolean stopped) {
    if (!(site.cause() instanceof Site.Cause.Timer)) {
      mayDieAt(points.nextEffect(), site::toString);
    }
    Saver.Progress progress = saver.starting(instance, site, stopped);
    return progress == null ? null : add(progress);
  }

  private StartedJob add(Saver.Progress progress) {
    StartedJob job = new StartedJob(progress, new ArrayList<>(1));
    jobs.add(job);
    return job;
  }

  /** The code of an effect has run, for {@code job} or for none. */
  void ran(@Nullable StartedJob job, EffectOutcome outcome) {
    hasMovedOn |= outcome.occurrences().stream().anyMatch(Occurrence.Called.class::isInstance);
    outcome.dispatched().forEach(action -> saver.queue(job == null ? null : job.progress));
    long expected =
        outcome.awaits()
            + outcome.dispatched().size()
            + outcome.tasks().stream().filter(Task.Timer.class::isInstance).count();
    for (int i = 0; job != null && i < expected; i++) {
      job.progress.expect();
    }
  }

  /**
   * The oldest job that {@code run} is of, as traces and tests take the oldest of like calls to be
   * answered.
   */
  @Nullable StartedJob jobOf(RunningEffect run) {
    List<StartedJob> own =
        jobs.stream()
            .filter(job -> job.progress.job().instance().index() == run.instance())
            .toList();
    List<StartedJob> alike = own.stream().filter(job -> job.runs.contains(run)).toList();
    if (alike.size() > 1
        && own.indexOf(alike.get(alike.size() - 1)) - own.indexOf(alike.get(0)) >= alike.size()) {
      semantics
          .effects()
          .assume(
              "of two equal commands that wait alike, the older is answered first; that decides only in which order a restart runs them");
    }
    return alike.isEmpty() ? null : alike.get(0);
  }

  /** What an instance would have to do again. Its running timers go without saying. */
  List<UnfinishedJob> unfinished(int instance) {
    List<UnfinishedJob> unfinished = new ArrayList<>();
    for (StartedJob started : jobs) {
      Job job = started.progress.job();
      boolean isTimer = job.due() != null;
      if (job.instance().index() == instance
          && saver.isUnfinished(job)
          && (isTimer ? started.runs.isEmpty() : saver.data().isCurrent(job))) {
        Object value = job.requireValue();
        unfinished.add(
            new UnfinishedJob(
                job.site(),
                value,
                isTimer ? "" : semantics.keys().of(value),
                List.copyOf(started.runs),
                started.runs.isEmpty() ? 1 : started.progress.open()));
      }
    }
    return unfinished;
  }
}
