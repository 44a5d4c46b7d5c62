package dev.statecheck.checker.internal.spec.watch;

import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.StoreWatcher;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A thread that runs user code for the checker. */
public final class CheckerThread extends StoppableThread implements StoreWatcher {

  private final AtomicLong ticks = new AtomicLong();
  private @Nullable Impurity impurity;
  private int node = -1;

  CheckerThread(Runnable work) {
    super(work);
  }

  /** Says that user code has returned, so this thread is not stuck. Throws if it was given up. */
  public static void tick() {
    if (currentThread() instanceof CheckerThread thread) {
      thread.ticks.setOpaque(thread.ticks.getPlain() + 1);
    }
    leaveIfAbandoned();
  }

  long ticks() {
    return ticks.getOpaque();
  }

  /** Says which node of the graph this thread expands from now on; negative for none. */
  public static void expand(int node) {
    if (currentThread() instanceof CheckerThread thread) {
      thread.node = node;
    }
  }

  /** The node that this thread expands; negative for none. */
  public static int node() {
    return currentThread() instanceof CheckerThread thread ? thread.node : -1;
  }

  /** Notes something impure that the running user code did; false on any other kind of thread. */
  public static boolean note(String how, @Nullable Location line) {
    if (currentThread() instanceof CheckerThread thread) {
      thread.impurity = Objects.requireNonNullElse(thread.impurity, new Impurity(how, line));
      return true;
    }
    return false;
  }

  /** Returns and forgets the first note since the last call. */
  public static @Nullable Impurity takeNote() {
    if (currentThread() instanceof CheckerThread thread && thread.impurity != null) {
      Impurity noted = thread.impurity;
      thread.impurity = null;
      return noted;
    }
    return null;
  }

  @Override
  public void storeUsed() {
    impurity = new Impurity("uses a live Store", null);
  }
}
