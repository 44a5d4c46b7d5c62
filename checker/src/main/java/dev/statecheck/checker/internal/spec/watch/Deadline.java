package dev.statecheck.checker.internal.spec.watch;

import dev.statecheck.model.internal.Location;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * The one time-out that all the work on a spec shares. Searches halt when it has passed. What is
 * made of their results may take a few seconds more, few enough that a whole command ends within
 * 15.
 */
public final class Deadline {
  /** How long past the time-out the rules and the traces may take. */
  public static final Duration FOR_RULES = Duration.ofSeconds(4);

  /** How long past the time-out tables, plans, pictures and tests may take. */
  private static final Duration FOR_TOOLS = Duration.ofSeconds(8);

  /** Enough to word a result, if a pause of the whole JVM has used up the rest. */
  private static final Duration AT_LEAST = Duration.ofSeconds(1);

  private static final ThreadLocal<@Nullable Deadline> ENCLOSING = new ThreadLocal<>();

  final HeapGauge heap = new HeapGauge(this);

  private final Duration timeout;
  private final long began = System.nanoTime();

  private Deadline(Duration timeout) {
    this.timeout = timeout;
  }

  /** One that starts now; within {@link #run}, the one of that, so a second search gets no more. */
  public static Deadline after(Duration timeout) {
    Deadline enclosing = ENCLOSING.get();
    return enclosing == null ? new Deadline(timeout) : enclosing;
  }

  public Duration timeout() {
    return timeout;
  }

  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - began);
  }

  /** The time until the time-out; negative after it. */
  public Duration left() {
    return timeout.minus(elapsed());
  }

  public boolean hasPassed() {
    return hasPassedBy(Duration.ZERO);
  }

  /** It allocates nothing, so it works when the heap is full. */
  public boolean hasPassedBy(Duration extra) {
    return System.nanoTime() - began - extra.toNanos() > TimeUnit.NANOSECONDS.convert(timeout);
  }

  /** Such as "gave up after 60 s". */
  public String gaveUp() {
    BigDecimal seconds = BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros();
    return "gave up after " + seconds.toPlainString() + " s";
  }

  /** For work that comes in many short pieces: throws if there is no time for another. */
  public void requireTimeFor(String doing, Location spec) {
    if (hasPassedBy(FOR_TOOLS)) {
      throw outOfTime(doing, spec);
    }
  }

  /** {@code doing} completes "gave up after 60 s, while …". */
  public Overrun outOfTime(String doing, Location spec) {
    return new Overrun(
        gaveUp() + ", while " + doing, "add a .bound(…) to the spec, or raise --timeout", spec);
  }

  /**
   * Runs work that follows a search on a thread of its own, and throws what it throws.
   *
   * @param doing completes "gave up after 60 s, while …"
   * @throws Overrun if it takes too long, fills the heap or overflows the stack
   */
  public void run(String doing, Location spec, Runnable work) {
    FutureTask<Boolean> task =
        new FutureTask<>(
            () -> {
              ENCLOSING.set(this);
              work.run();
            },
            true);
    StoppableThread thread = new StoppableThread(task);
    thread.start();
    try {
      Duration wait = hasPassedBy(FOR_TOOLS.minus(AT_LEAST)) ? AT_LEAST : left().plus(FOR_TOOLS);
      task.get(TimeUnit.NANOSECONDS.convert(wait), TimeUnit.NANOSECONDS);
    } catch (TimeoutException | OutOfMemoryError late) {
      throw giveUp(thread, doing, spec);
    } catch (InterruptedException e) {
      StoppableThread.abandon(List.of(thread));
      Thread.currentThread().interrupt();
      throw new CancellationException("The check was interrupted.");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof OutOfMemoryError) {
        throw outOfHeap(doing, spec);
      } else if (e.getCause() instanceof StackOverflowError overflow) {
        throw new Overrun(
            "gave up when the stack overflowed, while " + doing,
            Watchdog.HELP_FOR_STACK,
            Location.firstIn(overflow.getStackTrace()).orElse(spec));
      }
      throw Watchdog.unchecked(e);
    }
  }

  private Overrun giveUp(StoppableThread thread, String doing, Location spec) {
    Optional<Location> line;
    try {
      line = Location.firstIn(thread.getStackTrace());
    } catch (OutOfMemoryError full) {
      line = Optional.empty();
    }
    StoppableThread.abandon(List.of(thread));
    if (!hasPassed()) {
      return outOfHeap(doing, spec);
    }
    Overrun late = outOfTime(doing, spec);
    return line.isEmpty()
        ? late
        : new Overrun(
            late.reason(), "see whether this line hangs; otherwise " + late.help(), line.get());
  }

  private static Overrun outOfHeap(String doing, Location spec) {
    return new Overrun(
        "gave up when the heap was full, while " + doing,
        "add a .bound(…) to the spec, or " + Watchdog.HELP_FOR_HEAP,
        spec);
  }
}
