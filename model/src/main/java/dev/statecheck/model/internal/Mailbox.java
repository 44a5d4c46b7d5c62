package dev.statecheck.model.internal;

import java.util.ArrayDeque;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Hands inputs from any thread to one consumer, one at a time and in order. An input that was
 * accepted is always consumed, and none is consumed once the mailbox has finished closing.
 */
final class Mailbox {
  private static final int IDLE = 0;

  /** A thread is consuming one input that never entered the queue. */
  private static final int BUSY = 1;

  /** A thread has the turn, and must look at the queue before it gives that up. */
  private static final int DRAINING = 2;

  private final Consumer<Object> consumer;
  private final Runnable onClose;
  private final @Nullable Executor executor;
  private final Consumer<Throwable> onError;
  private final AtomicInteger status = new AtomicInteger(DRAINING);
  private final ArrayDeque<Object> queue = new ArrayDeque<>();
  private boolean scheduled;
  private boolean closed;
  private boolean finished;

  /** Only ever compared with the current thread, so a stale value does no harm. */
  private @Nullable Thread runner;

  /** Holds all inputs until {@link #open}. {@code consumer} and {@code onClose} must not throw. */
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
    return status.getAndSet(DRAINING) == IDLE;
  }

  private void wake(Executor executor) {
    synchronized (this) {
      if (scheduled || status.get() != IDLE) {
        return;
      }
      scheduled = true;
    }
    try {
      executor.execute(this::drainIfIdle);
    } catch (RuntimeException rejected) {
      // The input stays queued for the next dispatch, or for close.
      synchronized (this) {
        scheduled = false;
      }
      onError.accept(rejected);
    }
  }

  private void drainIfIdle() {
    boolean hasTurn;
    synchronized (this) {
      scheduled = false;
      hasTurn = claim();
    }
    if (hasTurn) {
      drain();
    }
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
