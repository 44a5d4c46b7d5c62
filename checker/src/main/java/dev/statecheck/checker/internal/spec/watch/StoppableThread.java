package dev.statecheck.checker.internal.spec.watch;

import dev.statecheck.checker.internal.value.instrument.hooks.ProbedThread;
import java.util.List;
import java.util.concurrent.CancellationException;

/** A thread that runs user code, and can be given up when that does not return. */
public class StoppableThread extends ProbedThread {
  /** Room to take apart the deepest value that a state may be. */
  private static final long STACK_BYTES = 32L << 20;

  private static final int ASK_MILLIS = 100;

  // User code may catch the error that stops it, and so does the checker around each call of it.
  private static final int STOPS = 20;
  private static final int STOP_MILLIS = 20;

  private volatile boolean abandoned;

  public StoppableThread(Runnable work) {
    super(work, "statecheck", STACK_BYTES);
    setDaemon(true);
  }

  /** Ends the current thread's work if nobody waits for it any more. */
  public static void leaveIfAbandoned() {
    if (currentThread() instanceof StoppableThread thread && thread.abandoned) {
      throw new CancellationException("The work was given up.");
    }
  }

  /**
   * Interrupts the threads, and stops by force those that go on. It takes at most half a second.
   * From Java 20 nothing can stop a thread, so one that loops in user code is left as a daemon.
   */
  public static void abandon(List<? extends StoppableThread> threads) {
    for (StoppableThread thread : threads) {
      thread.abandoned = true;
      thread.interrupt();
    }
    try {
      boolean ended = awaitEnd(threads, ASK_MILLIS);
      for (int i = 0; i < STOPS && !ended; i++) {
        for (StoppableThread thread : threads) {
          // By reflection, because the newest JDKs no longer have the method.
          Thread.class.getMethod("stop").invoke(thread);
        }
        ended = awaitEnd(threads, STOP_MILLIS);
      }
    } catch (ReflectiveOperationException | OutOfMemoryError cannotStop) {
      // The threads are daemons, so they keep no JVM alive.
    } catch (InterruptedException e) {
      currentThread().interrupt();
    }
  }

  private static boolean awaitEnd(List<? extends Thread> threads, int millis)
      throws InterruptedException {
    boolean ended = true;
    for (Thread thread : threads) {
      if (ended) {
        thread.join(millis);
        ended = !thread.isAlive();
      }
    }
    return ended;
  }
}
