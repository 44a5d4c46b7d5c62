package dev.statecheck.checker.internal.spec.watch;

import dev.statecheck.model.internal.Location;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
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

  private static final int POLL_MILLIS = 50;

  // Waiting is counted in polls, so that a long collection or a suspended machine costs one.
  private static final int POLLS_BLOCKED = 2_000 / POLL_MILLIS;
  private static final int POLLS_RUNNING = 10_000 / POLL_MILLIS;
  private static final int POLLS_HALTED = 1_000 / POLL_MILLIS;
  private static final double FULL = 0.9;

  private static final class Watched {
    final CheckerThread thread;
    long ticks;
    int silent;
    int blocked;

    Watched(CheckerThread thread) {
      this.thread = thread;
    }
  }

  private final Duration timeout;
  private final long began = System.nanoTime();
  private final List<Watched> threads = new CopyOnWriteArrayList<>();
  private volatile @Nullable Halt halt;

  public Watchdog(Duration timeout) {
    this.timeout = timeout;
  }

  /** The work should look at this often, and return if it is set. */
  public @Nullable Halt halt() {
    return halt;
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - began);
  }

  /** Starts a watched thread. */
  public void start(Runnable work) {
    CheckerThread thread = new CheckerThread(work);
    threads.add(new Watched(thread));
    thread.start();
  }

  /**
   * Runs {@code work} on a watched thread, and throws what it throws.
   *
   * @param onPoll is run on the calling thread several times a second
   * @return empty if it got stuck or filled the heap; {@link #halt} says which
   */
  public <T> Optional<T> run(Supplier<T> work, Runnable onPoll) {
    FutureTask<T> task = new FutureTask<>(work::get);
    start(task);
    while (true) {
      try {
        try {
          return Optional.of(task.get(POLL_MILLIS, TimeUnit.MILLISECONDS));
        } catch (TimeoutException stillRunning) {
          if (poll()) {
            threads.forEach(watched -> watched.thread.interrupt());
            return Optional.empty();
          }
          onPoll.run();
        }
      } catch (OutOfMemoryError e) {
        halt = new Halt.OutOfHeap();
        if (task.isDone()) {
          return Optional.empty();
        }
      } catch (InterruptedException e) {
        halt = new Halt.OutOfTime();
        Thread.currentThread().interrupt();
        throw new CancellationException("The check was interrupted.");
      } catch (ExecutionException e) {
        if (e.getCause() instanceof OutOfMemoryError) {
          halt = new Halt.OutOfHeap();
          return Optional.empty();
        }
        if (e.getCause() instanceof RuntimeException unchecked) {
          throw unchecked;
        }
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw new IllegalStateException(e.getCause());
      }
    }
  }

  /** Returns whether a thread is stuck. */
  private boolean poll() {
    if (halt == null && elapsed().compareTo(timeout) > 0) {
      halt = new Halt.OutOfTime();
    } else if (halt == null && isHeapFull()) {
      halt = new Halt.OutOfHeap();
    }
    return threads.stream().anyMatch(this::isStuck);
  }

  private boolean isStuck(Watched watched) {
    long ticks = watched.thread.ticks();
    boolean waiting = watched.thread.getState() != Thread.State.RUNNABLE;
    watched.silent = ticks == watched.ticks ? watched.silent + 1 : 0;
    watched.blocked = waiting && watched.silent > 0 ? watched.blocked + 1 : 0;
    watched.ticks = ticks;
    long pollsAllowed =
        halt == null
            ? Math.max(POLLS_RUNNING, timeout.toSeconds() / 6 * (1_000 / POLL_MILLIS))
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

  /** A nearly full heap can keep the collector busy for minutes before anything throws. */
  private static boolean isHeapFull() {
    Runtime runtime = Runtime.getRuntime();
    if (runtime.totalMemory() - runtime.freeMemory() < runtime.maxMemory() / 2) {
      return false;
    }
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      MemoryUsage live = pool.getCollectionUsage();
      // Only the pool of long-lived objects supports a usage threshold.
      if (pool.getType() == MemoryType.HEAP
          && pool.isUsageThresholdSupported()
          && live != null
          && live.getMax() > 0
          && live.getUsed() > FULL * live.getMax()) {
        // The figure may date from an earlier spec, whose graph is garbage by now.
        System.gc();
        return pool.getCollectionUsage().getUsed() > FULL * live.getMax();
      }
    }
    return false;
  }
}
