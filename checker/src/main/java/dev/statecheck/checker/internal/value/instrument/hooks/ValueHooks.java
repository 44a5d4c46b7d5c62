package dev.statecheck.checker.internal.value.instrument.hooks;

import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What instrumented code calls before it compares values or reads a field. While nobody listens,
 * each hook is one test of a static field.
 */
public final class ValueHooks {
  private static final ThreadLocal<@Nullable ValueListener> LISTENER =
      new InheritableThreadLocal<>();

  // Not volatile: a thread only needs to see its own listener, or that of the thread that started
  // it.
  private static int listeners;
  private static int listenersToEverything;

  private ValueHooks() {}

  static void listen(ValueListener listener, Runnable work) {
    ValueListener outer = LISTENER.get();
    boolean everything = listener.hearsEverything();
    LISTENER.set(listener);
    count(1, everything);
    try {
      work.run();
    } finally {
      count(-1, everything);
      LISTENER.set(outer);
    }
  }

  /** Runs code that nobody is to hear, such as a bound. */
  public static <T> T unheard(Supplier<T> work) {
    ValueListener listener = LISTENER.get();
    LISTENER.set(null);
    try {
      return work.get();
    } finally {
      LISTENER.set(listener);
    }
  }

  private static synchronized void count(int more, boolean everything) {
    listeners += more;
    listenersToEverything += everything ? more : 0;
  }

  public static void read(int use) {
    if (listenersToEverything != 0) {
      tellOfRead(use);
    }
  }

  public static void compare(int value, int use) {
    if (listenersToEverything != 0) {
      tell(value, null, use);
    }
  }

  public static void compare(@Nullable Object value, int use) {
    if (listenersToEverything != 0) {
      tell(value, null, use);
    }
  }

  public static void compare(int left, int right, int use) {
    if (listenersToEverything != 0) {
      tell(left, right, use);
    }
  }

  public static void compare(float left, float right, int use) {
    if (listenersToEverything != 0) {
      tell(left, right, use);
    }
  }

  /** Returns {@code left}, since no instruction copies two longs. */
  public static long compare(long left, long right, int use) {
    if (listenersToEverything != 0) {
      tell(left, right, use);
    }
    return left;
  }

  /** Returns {@code left}, since no instruction copies two doubles. */
  public static double compare(double left, double right, int use) {
    if (listenersToEverything != 0) {
      tell(left, right, use);
    }
    return left;
  }

  public static void compare(@Nullable Object left, @Nullable Object right, int use) {
    if (listenersToEverything != 0) {
      tell(left, right, use);
    }
  }

  /** For a text and a character. */
  public static void compare(@Nullable Object left, int right, int use) {
    if (listenersToEverything != 0) {
      tell(left, String.valueOf((char) right), use);
    }
  }

  /** For what matters only if {@code value} is an exception. */
  public static void inspect(@Nullable Object value, int use) {
    if (listeners != 0 && value instanceof Throwable) {
      tell(value, null, use);
    }
  }

  // No instruction of the project's calls the target of a method reference, so the reference is
  // wrapped. The receiver is null unless it is bound.

  public static <T> Predicate<T> wrap(@Nullable Object receiver, Predicate<T> target, int use) {
    return value -> {
      called(receiver, value, use);
      return target.test(value);
    };
  }

  public static <T, R> Function<T, R> wrap(
      @Nullable Object receiver, Function<T, R> target, int use) {
    return value -> {
      called(receiver, value, use);
      return target.apply(value);
    };
  }

  public static IntPredicate wrap(@Nullable Object receiver, IntPredicate target, int use) {
    return value -> {
      called(receiver, value, use);
      return target.test(value);
    };
  }

  public static <T, U> BiPredicate<T, U> wrap(
      @Nullable Object receiver, BiPredicate<T, U> target, int use) {
    return (left, right) -> {
      called(left, right, use);
      return target.test(left, right);
    };
  }

  private static void called(@Nullable Object receiver, @Nullable Object value, int use) {
    if (listeners != 0) {
      tell(receiver == null ? value : receiver, receiver == null ? null : value, use);
    }
  }

  private static void tell(@Nullable Object left, @Nullable Object right, int use) {
    ValueListener listener = LISTENER.get();
    if (listener != null) {
      if (left instanceof Throwable || right instanceof Throwable) {
        listener.inspectedFailure();
      }
      listener.compared((ValueUse.Compare) ValueUse.numbered(use), left, right);
    }
  }

  private static void tellOfRead(int use) {
    ValueListener listener = LISTENER.get();
    if (listener != null) {
      listener.read((ValueUse.FieldRead) ValueUse.numbered(use));
    }
  }
}
