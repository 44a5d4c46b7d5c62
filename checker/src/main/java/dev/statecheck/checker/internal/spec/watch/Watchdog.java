package dev.statecheck.checker.internal.spec.watch;

import dev.statecheck.model.internal.Location;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Watches one piece of work, and asks it to halt when time or heap runs out or user code hangs. */
public final class Watchdog {
  /** Why the work must stop. */
  public sealed interface Halt {
    record OutOfTime() implements Halt {}

    record OutOfHeap() implements Halt {}

    /** User code at {@code location} does not return. */
    record Stuck(Location location, boolean blocked) implements Halt {}
  }

  public static final String HELP_FOR_HEAP = "raise the heap, as with JAVA_OPTS=-Xmx8g";
  public static final String HELP_FOR_STACK =
      "look for endless recursion, or keep less in one state";

  private static final int POLL_MILLIS = 50;

  /** How long past its time the work is waited for, by the clock, whatever it does. */
  private static final Duration PATIENCE = Duration.ofSeconds(2);

  private static final Halt OUT_OF_TIME = new Halt.OutOfTime();
  private static final Halt OUT_OF_HEAP = new Halt.OutOfHeap();

  // Code is called stuck by a count of polls, so that a long collection is not held against it.

  private static final int POLLS_BLOCKED = 2_000 / POLL_MILLIS;
  private static final int POLLS_RUNNING = 10_000 / POLL_MILLIS;
  private static final int POLLS_HALTED = 1_000 / POLL_MILLIS;

  private static final class Watched {
    final CheckerThread thread;
    long ticks;
    int silent;
    int blocked;

    Watched(CheckerThread thread) {
      this.thread = thread;
    }
  }

  private final Deadline deadline;
  private final Duration haltsAfter;
  private final Duration endsAfter;
  private final List<Watched> threads = new CopyOnWriteArrayList<>();
  private final List<CheckerThread> started = new CopyOnWriteArrayList<>();
  private volatile @Nullable Halt halt;

  public Watchdog(Deadline deadline) {
    this(deadline, Duration.ZERO);
  }

  /** For work that may go on for {@code extra} past the deadline. */
  public Watchdog(Deadline deadline, Duration extra) {
    this.deadline = deadline;
    this.haltsAfter = extra;
    this.endsAfter = extra.plus(PATIENCE);
  }

  /** The work should look at this often, and return if it is set. */
  public @Nullable Halt halt() {
    return halt;
  }

  public Deadline deadline() {
    return deadline;
  }

  /** Starts a watched thread. */
  public void start(Runnable work) {
    CheckerThread thread = new CheckerThread(work);
    threads.add(new Watched(thread));
    started.add(thread);
    thread.start();
  }

  /**
   * Runs {@code work} on a watched thread, and throws what it throws.
   *
   * @param onPoll is run on the calling thread several times a second
   * @return empty if it got stuck, filled the heap or did not halt in time; {@link #halt} says
   *     which
   */
  public <T> Optional<T> run(Supplier<T> work, Runnable onPoll) {
    if (deadline.heap.forbidsMoreWork()) {
      halt = OUT_OF_HEAP;
      return Optional.empty();
    }
    FutureTask<T> task = new FutureTask<>(work::get);
    start(task);
    try {
      return await(task, onPoll);
    } catch (InterruptedException e) {
      abandon();
      Thread.currentThread().interrupt();
      throw new CancellationException("The check was interrupted.");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof OutOfMemoryError) {
        halt = OUT_OF_HEAP;
        return Optional.empty();
      }
      throw unchecked(e);
    }
  }

  private <T> Optional<T> await(FutureTask<T> task, Runnable onPoll)
      throws InterruptedException, ExecutionException {
    // Counted from the first poll past the end, so work that only a pause held up still finishes.
    int pollsLeft = 2;
    while (pollsLeft > 0) {
      try {
        try {
          return Optional.of(task.get(POLL_MILLIS, TimeUnit.MILLISECONDS));
        } catch (TimeoutException stillRunning) {
          if (poll()) {
            break;
          }
          onPoll.run();
        }
      } catch (OutOfMemoryError e) {
        halt = OUT_OF_HEAP;
        if (task.isDone()) {
          return Optional.empty();
        }
      }
      pollsLeft -= deadline.hasPassedBy(endsAfter) ? 1 : 0;
    }
    abandon();
    return Optional.empty();
  }

  private void abandon() {
    if (halt == null) {
      halt = OUT_OF_TIME;
    }
    StoppableThread.abandon(started);
  }

  static RuntimeException unchecked(ExecutionException failure) {
    if (failure.getCause() instanceof Error error) {
      throw error;
    }
    return failure.getCause() instanceof RuntimeException unchecked
        ? unchecked
        : new IllegalStateException(failure.getCause());
  }

  /** Returns whether to give the work up: a thread is stuck, or there is no room to go on. */
  private boolean poll() {
    if (halt == null && deadline.hasPassedBy(haltsAfter)) {
      halt = OUT_OF_TIME;
    } else if (halt == null && deadline.heap.isFull()) {
      halt = OUT_OF_HEAP;
    }
    return threads.stream().anyMatch(this::isStuck)
        || (halt instanceof Halt.OutOfHeap && deadline.heap.forbidsMoreWork());
  }

  private boolean isStuck(Watched watched) {
    long ticks = watched.thread.ticks();
    boolean waiting = watched.thread.getState() != Thread.State.RUNNABLE;
    watched.silent = ticks == watched.ticks ? watched.silent + 1 : 0;
    watched.blocked = waiting && watched.silent > 0 ? watched.blocked + 1 : 0;
    watched.ticks = ticks;
    long pollsAllowed =
        halt == null
            ? Math.max(POLLS_RUNNING, deadline.timeout().toSeconds() / 6 * (1_000 / POLL_MILLIS))
            : POLLS_HALTED;
    if (watched.blocked < POLLS_BLOCKED && watched.silent < pollsAllowed) {
      return false;
    }
    Optional<Location> line = Location.firstIn(watched.thread.getStackTrace());
    if (line.isEmpty() || watched.thread.ticks() != ticks) {
      return false;
    }
    if (!(halt instanceof Halt.OutOfHeap)) {
      halt = new Halt.Stuck(line.get(), waiting);
    }
    return true;
  }
}
