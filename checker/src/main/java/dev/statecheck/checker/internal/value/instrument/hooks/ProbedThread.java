package dev.statecheck.checker.internal.value.instrument.hooks;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A thread whose {@link Probes} can be heard. */
public abstract class ProbedThread extends Thread {
  @Nullable IntConsumer listener;

  /** How many class initialisers are running. They run once a JVM, so no spec may count them. */
  int initialisers;

  protected ProbedThread(Runnable work, String name, long stackBytes) {
    super(null, work, name, stackBytes);
  }

  /** From now on {@code listener} hears of this thread's probes. Returns who did until now. */
  public static @Nullable IntConsumer listen(@Nullable IntConsumer listener) {
    if (currentThread() instanceof ProbedThread thread) {
      IntConsumer before = thread.listener;
      thread.listener = listener;
      return before;
    }
    return null;
  }
}
