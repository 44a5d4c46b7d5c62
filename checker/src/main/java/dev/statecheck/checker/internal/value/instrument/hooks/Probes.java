package dev.statecheck.checker.internal.value.instrument.hooks;

import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Hears where instrumented code has got to. A probe that no search needs any more costs one read of
 * an array. The hooks for jumps take the jump's operands, and report only that it is taken.
 *
 * <p>Each hook is as short as it can be, and so they share no helper: the JIT compiler inlines only
 * so many bytes into one method, and a hook that is left as a call slows a large search.
 */
public final class Probes {
  /** Probes with this number or a higher one work too, but share a place that is never muted. */
  private static final int MUTABLE = 1 << 19;

  private static final boolean[] MUTED = new boolean[MUTABLE + 1];

  private static final Set<String> SOURCES = ConcurrentHashMap.newKeySet();
  private static boolean anySources;

  private Probes() {}

  public static void mute(int probe, boolean muted) {
    if (probe < MUTABLE) {
      MUTED[probe] = muted;
    }
  }

  public static void unmuteAll() {
    Arrays.fill(MUTED, false);
  }

  public static void reach(int probe) {
    if (!MUTED[Math.min(probe, MUTABLE)]) {
      report(probe);
    }
  }

  public static void ifEqual(int left, int right, int probe) {
    if (!MUTED[Math.min(probe, MUTABLE)] && left == right) {
      report(probe);
    }
  }

  public static void ifNotEqual(int left, int right, int probe) {
    if (!MUTED[Math.min(probe, MUTABLE)] && left != right) {
      report(probe);
    }
  }

  public static void ifLess(int left, int right, int probe) {
    if (!MUTED[Math.min(probe, MUTABLE)] && left < right) {
      report(probe);
    }
  }

  public static void ifAtLeast(int left, int right, int probe) {
    if (!MUTED[Math.min(probe, MUTABLE)] && left >= right) {
      report(probe);
    }
  }

  public static void ifGreater(int left, int right, int probe) {
    if (!MUTED[Math.min(probe, MUTABLE)] && left > right) {
      report(probe);
    }
  }

  public static void ifAtMost(int left, int right, int probe) {
    if (!MUTED[Math.min(probe, MUTABLE)] && left <= right) {
      report(probe);
    }
  }

  public static void ifSame(@Nullable Object left, @Nullable Object right, int probe) {
    if (!MUTED[Math.min(probe, MUTABLE)] && left == right) {
      report(probe);
    }
  }

  public static void ifNotSame(@Nullable Object left, @Nullable Object right, int probe) {
    if (!MUTED[Math.min(probe, MUTABLE)] && left != right) {
      report(probe);
    }
  }

  /** Notes a method reference that gives the time or a random value. */
  public static void source(Object function) {
    SOURCES.add(function.getClass().getName());
    anySources = true;
  }

  /** Reports only such a reference. */
  public static void function(@Nullable Object asked, int probe) {
    if (anySources
        && asked != null
        && asked.getClass().isHidden()
        && SOURCES.contains(asked.getClass().getName())) {
      reach(probe);
    }
  }

  /**
   * Reports only the system's clock, those that the JDK derives from it, and {@code Instant::now}.
   */
  public static void clock(@Nullable Object asked, int probe) {
    if (asked != null
        && asked.getClass().getClassLoader() == null
        && asked.toString().contains("System")) {
      reach(probe);
    }
    function(asked, probe);
  }

  public static void initialiser(int change) {
    if (Thread.currentThread() instanceof ProbedThread thread) {
      thread.initialisers += change;
    }
  }

  private static void report(int probe) {
    if (Thread.currentThread() instanceof ProbedThread thread
        && thread.listener != null
        && thread.initialisers == 0) {
      thread.listener.accept(probe);
    }
  }
}
