package dev.statecheck.checker.internal.value.instrument.hooks;

import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Hears where instrumented code has got to. A probe that no search needs any more costs one read of
 * an array. The hooks for jumps take the jump's operands, and report only that it is taken.
 */
public final class Probes {
  /** Probes with higher numbers work too, but are never muted. */
  private static final int MUTABLE = 1 << 19;

  private static final boolean[] MUTED = new boolean[MUTABLE];

  /**
   * A jump's code is its probe, and in these low bits its place in the order of the JVM's opcodes:
   * ==, !=, <, >=, >, <=.
   */
  public static final int TEST_BITS = 3;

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
    if (!isMuted(probe)) {
      report(probe);
    }
  }

  public static void jump(int value, int code) {
    jump(value, 0, code);
  }

  public static void jump(int left, int right, int code) {
    if (!isMuted(code >> TEST_BITS) && holds(left, right, code)) {
      report(code >> TEST_BITS);
    }
  }

  public static void jump(@Nullable Object value, int code) {
    jump(value, null, code);
  }

  public static void jump(@Nullable Object left, @Nullable Object right, int code) {
    jump(left == right ? 0 : 1, 0, code);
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

  private static boolean isMuted(int probe) {
    return probe < MUTABLE && MUTED[probe];
  }

  private static boolean holds(int left, int right, int code) {
    return switch (code & ((1 << TEST_BITS) - 1)) {
      case 0 -> left == right;
      case 1 -> left != right;
      case 2 -> left < right;
      case 3 -> left >= right;
      case 4 -> left > right;
      default -> left <= right;
    };
  }

  private static void report(int probe) {
    if (Thread.currentThread() instanceof ProbedThread thread
        && thread.listener != null
        && thread.initialisers == 0) {
      thread.listener.accept(probe);
    }
  }
}
