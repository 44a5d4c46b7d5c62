package dev.statecheck.model.internal;

import dev.statecheck.model.Command;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a store's {@link SavedData}, and saves it: before the effects of each transition, when a
 * command finishes by returning, and at the end of a step that changed it in another way. Only for
 * the thread that takes the steps, except for {@link Progress#expect}.
 */
public final class Saver {
  /** Unwinds the step whose save failed. */
  public static final class SaveFailed extends IllegalStateException {
    private static final long serialVersionUID = 1;

    SaveFailed(String feature, Throwable cause) {
      super(
          "'%s' could not be saved, so its store has closed. Resume from what was last saved."
              .formatted(feature),
          cause);
    }
  }

  /** Counts what one run of a command or timer still waits for, its own body included. */
  public final class Progress {
    private final Job job;
    private final AtomicInteger open = new AtomicInteger(1);

    private Progress(Job job) {
      this.job = job;
    }

    public Job job() {
      return job;
    }

    /** How much it still waits for. */
    public int open() {
      return open.get();
    }

    public void expect() {
      open.incrementAndGet();
    }

    /** The body has returned without throwing. */
    public void returned() {
      if (settle()) {
        save();
      }
    }

    /** How long a timer has left, which is negative if it is overdue. */
    Duration left(Duration delay) {
      return job.due() == null ? delay : Duration.between(now, job.due());
    }

    private boolean settle() {
      if (open.decrementAndGet() > 0) {
        return false;
      }
      started.remove(job.id());
      // By identity: the timer of a later entry into its state may be due at the same time.
      return data().jobs.removeIf(saved -> isSame(saved, job));
    }
  }

  private final Wiring wiring;
  private final Object initial;
  private final InstantSource time;
  private final Consumer<SavedData> listener;

  /** The ids of the unfinished commands that have run in this store. */
  private final Set<Long> started = new HashSet<>();

  /** For each action in the running feature's queue, how to note that it has been taken. */
  private final ArrayDeque<Runnable> queued = new ArrayDeque<>();

  private @Nullable SavedData data;
  private @Nullable SavedData lastSaved;
  private Instant now = Instant.EPOCH;
  private boolean failed;

  /** Goes on from {@code resumed}, which it takes over, or else starts in {@code initial}. */
  public Saver(
      Wiring wiring,
      Object initial,
      @Nullable SavedData resumed,
      InstantSource time,
      Consumer<SavedData> listener) {
    this.wiring = wiring;
    this.initial = initial;
    this.data = resumed;
    this.lastSaved = resumed == null ? null : resumed.copy();
    this.time = time;
    this.listener = listener;
  }

  /**
   * For the checker: that of a store at rest, with no timer or command but those of {@link
   * #underWay}.
   */
  public static Saver atRest(Wiring wiring, Object state, Consumer<SavedData> listener) {
    SavedData data = SavedData.entering(wiring, state, Instant.EPOCH);
    data.jobs.removeAll(data.timers());
    return new Saver(wiring, state, data, () -> Instant.EPOCH, listener);
  }

  /** Adds a timer or command that has been saved and started, and waits for {@code open} things. */
  public Progress underWay(Instance instance, Site site, Object value, int open) {
    Job job =
        site.cause() instanceof Site.Cause.Timer timer
            ? new Job(0, instance, site, timer.action(), now)
            : new Job(data().nextId++, instance, site, value, null);
    data().jobs.add(job);
    lastSaved = data().copy();
    started.add(job.id());
    Progress progress = new Progress(job);
    progress.open.set(open);
    return progress;
  }

  /** What a restart would go on from. */
  public SavedData lastSaved() {
    return Objects.requireNonNull(lastSaved).copy();
  }

  /** Whether a command or timer has not finished. */
  public boolean isUnfinished(Job job) {
    return data().jobs.stream().anyMatch(saved -> isSame(saved, job));
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean isSame(Job one, Job other) {
    return one == other;
  }

  public SavedData data() {
    return Objects.requireNonNull(data);
  }

  /** Returns false once a save has failed. */
  public boolean beginStep() {
    if (failed) {
      return false;
    }
    try {
      now = time.instant();
    } catch (Throwable error) {
      throw fail(error);
    }
    if (data == null) {
      data = SavedData.entering(wiring, initial, now);
      save();
    }
    return true;
  }

  public void endStep() {
    // Any that are left were dropped from a step that was cut short.
    queued.clear();
    data().messages.clear();
    if (!failed && !data().sameAs(Objects.requireNonNull(lastSaved))) {
      save();
    }
  }

  /** An action joins the running feature's queue, and {@code from} may be waiting for it. */
  public void queue(@Nullable Progress from) {
    queued.add(from == null ? () -> {} : from::settle);
  }

  /** The next action has been taken, if only to be ignored. */
  public void taken() {
    Runnable note = queued.poll();
    if (note != null) {
      note.run();
    }
  }

  /** The next action's handler threw, so its command or timer is still owed after a restart. */
  public void notTaken() {
    queued.poll();
  }

  void queueDropped() {
    queued.clear();
  }

  public void decided(Instance instance, Object to, List<Block> surviving, List<Command> commands) {
    taken();
    data().move(instance, to, surviving, commands, now);
    // The command of a child that stops has run, and nothing will take its answers.
    data()
        .jobs
        .removeIf(job -> job.isCommand() && !data().isCurrent(job) && started.remove(job.id()));
    save();
  }

  /** Whether {@code site} is a timer that fired before the restart. */
  public boolean hasFired(Instance instance, Site site) {
    return site.cause() instanceof Site.Cause.Timer && data().find(instance, site) == null;
  }

  /** An effect is about to run. Returns null if nothing saved depends on how it goes on. */
  public @Nullable Progress starting(Instance instance, Site site, boolean stopped) {
    if (site.cause() instanceof Site.Cause.Timer) {
      return new Progress(Objects.requireNonNull(data().find(instance, site)));
    }
    if (site.cause() instanceof Site.Cause.Request) {
      Job command = unstarted(instance, stopped).get(0);
      started.add(command.id());
      return new Progress(command);
    }
    return null;
  }

  /** The commands that an instance runs again as it starts. */
  public List<Command> toRunAgain(Instance instance) {
    return unstarted(instance, false).stream().map(job -> (Command) job.requireValue()).toList();
  }

  /** The saved commands that have not run here: of the running instance, or of a stopped child. */
  List<Job> unstarted(Instance instance, boolean stopped) {
    return data().commands().stream()
        .filter(job -> job.isOf(instance) && !started.contains(job.id()))
        .filter(job -> data().isCurrent(job) != stopped)
        .toList();
  }

  private void save() {
    SavedData copy = data().copy();
    try {
      listener.accept(copy);
    } catch (Throwable error) {
      throw fail(error);
    }
    lastSaved = copy;
  }

  private SaveFailed fail(Throwable cause) {
    failed = true;
    return new SaveFailed(wiring.name(), cause);
  }
}
