package dev.statecheck.model.internal;

import dev.statecheck.model.Scheduler;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Hands inputs from any thread to one consumer, one at a time and in order. An input that was
 * accepted is always consumed, and none is consumed once the mailbox has finished closing.
 *
 * <p>A task on the executor only asks for the turn, so a spare one does no harm. An executor can
 * drop a task without a word, so one that has not started is offered again.
 */
final class Mailbox {
  private static final int IDLE = 0;

  /** A thread is consuming one input that never entered the queue. */
  private static final int BUSY = 1;

  /** A thread has the turn, and must look at the queue before it gives that up. */
  private static final int DRAINING = 2;

  /**
   * The most tasks that inputs offer while none starts, so that a burst cannot flood the executor.
   */
  private static final int MAX_OFFERS = 16;

  private static final Duration FIRST_RETRY = Duration.ofSeconds(1);
  private static final Duration LAST_RETRY = Duration.ofSeconds(16);

  private final Consumer<Object> consumer;
  private final Runnable onClose;
  private final @Nullable Executor executor;
  private final Consumer<Throwable> onError;
  private final AtomicInteger status = new AtomicInteger(DRAINING);
  private final ArrayDeque<Object> queue = new ArrayDeque<>();

  /** The tasks offered since a thread last took the turn. */
  private int offers;

  /** How often a thread has taken the turn under the lock. */
  private long turns;

  private boolean retryPending;
  private boolean closed;
  private boolean finished;

  /** Only ever compared with the current thread, so a stale value does no harm. */
  private @Nullable Thread runner;

  /** Holds all inputs until {@link #open}. None of the three functions may throw. */
  Mailbox(
      Consumer<Object> consumer,
      Runnable onClose,
      @Nullable Executor executor,
      Consumer<Throwable> onError) {
    this.consumer = consumer;
    this.onClose = onClose;
    this.executor = executor;
    this.onError = onError;
  }

  void open() {
    if (executor == null) {
      drain();
    } else {
      status.set(IDLE);
      wake(executor);
    }
  }

  boolean post(Object input) {
    if (executor == null && status.compareAndSet(IDLE, BUSY)) {
      runner = Thread.currentThread();
      try {
        consumer.accept(input);
      } finally {
        runner = null;
        if (!status.compareAndSet(BUSY, IDLE)) {
          drain();
        }
      }
      return true;
    }
    boolean hasTurn;
    synchronized (this) {
      if (closed) {
        return false;
      }
      queue.add(input);
      // Claimed under the lock, so that the sender's next input cannot overtake this one.
      hasTurn = executor == null && claim();
    }
    if (hasTurn) {
      drain();
    } else if (executor != null) {
      wake(executor);
    }
    return true;
  }

  void close() {
    boolean hasTurn;
    synchronized (this) {
      closed = true;
      hasTurn = claim();
    }
    if (hasTurn) {
      drain();
    } else if (runner != Thread.currentThread()) {
      awaitFinish();
    }
  }

  private synchronized boolean claim() {
    boolean hasTurn = status.getAndSet(DRAINING) == IDLE;
    if (hasTurn) {
      offers = 0;
      turns++;
    }
    return hasTurn;
  }

  private synchronized boolean isWaiting() {
    return status.get() == IDLE && !queue.isEmpty();
  }

  private void wake(Executor executor) {
    boolean spare;
    synchronized (this) {
      if (!isWaiting() || offers == MAX_OFFERS) {
        return;
      }
      spare = offers++ > 0;
    }
    offer(executor, spare);
    retryLater(executor, FIRST_RETRY);
  }

  /** A {@code spare} task may be rejected only because the one before it has filled the queue. */
  private void offer(Executor executor, boolean spare) {
    Throwable rejection = null;
    try {
      executor.execute(() -> drainIfIdle(null));
    } catch (Throwable thrown) {
      rejection = thrown;
    }
    if ((rejection != null && !spare) || isShutDown(executor)) {
      drainIfIdle(rejection);
    }
  }

  /** Once shut down, a pool with any policy but the default drops every task. */
  private static boolean isShutDown(Executor executor) {
    // Not any ExecutorService: one that a container manages throws when asked.
    return executor instanceof ThreadPoolExecutor pool && pool.isShutdown();
  }

  private void retryLater(Executor executor, Duration delay) {
    long turn;
    synchronized (this) {
      if (retryPending || !isWaiting()) {
        return;
      }
      retryPending = true;
      turn = turns;
    }
    // Not on the store's clock: that may be a test's, or share the executor that dropped the task.
    Scheduler.system().schedule(delay, () -> retry(executor, turn, delay));
  }

  private void retry(Executor executor, long turn, Duration waited) {
    boolean stalled;
    synchronized (this) {
      retryPending = false;
      stalled = turns == turn && isWaiting();
      if (stalled) {
        offers = 1;
      }
    }
    if (stalled) {
      offer(executor, false);
    }
    Duration longer = waited.compareTo(LAST_RETRY) < 0 ? waited.multipliedBy(2) : waited;
    retryLater(executor, stalled ? longer : FIRST_RETRY);
  }

  private void drainIfIdle(@Nullable Throwable rejection) {
    if (!claim()) {
      return;
    }
    if (rejection != null) {
      // Told with the turn in hand, so that an error handler which dispatches is not rejected
      // again.
      runner = Thread.currentThread();
      onError.accept(rejection);
    }
    drain();
  }

  private void drain() {
    runner = Thread.currentThread();
    while (true) {
      Object input;
      synchronized (this) {
        input = queue.poll();
        if (input == null && !closed) {
          runner = null;
          status.set(IDLE);
          return;
        }
      }
      if (input == null) {
        break;
      }
      consumer.accept(input);
    }
    onClose.run();
    synchronized (this) {
      finished = true;
      notifyAll();
    }
  }

  private synchronized void awaitFinish() {
    boolean interrupted = false;
    while (!finished) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
