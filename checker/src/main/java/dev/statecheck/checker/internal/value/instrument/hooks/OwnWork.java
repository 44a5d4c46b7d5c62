package dev.statecheck.checker.internal.value.instrument.hooks;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Hears of what a mutable object does past its environment: the work that it starts on threads,
 * pools and timers of its own, and its readings of the system's clock.
 */
public final class OwnWork {
  public static final String HELP =
      "Let its constructor take an Executor or a ScheduledExecutorService, and give it one that the environment returns: Spec.ofObject(name, World.class, world -> …).";

  /** Whoever runs the object. */
  public interface Listener {
    /** Records why the step cannot be followed, and unwinds it. */
    void stop(String reason, String help);

    void readsSystemClock(String className, int line);

    /** Whether a class calls these hooks. */
    boolean isInstrumented(Class<?> type);
  }

  private static final StackWalker STACK =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  /** Inheritable only to hear, on the spot, of a thread that is created. */
  private static final ThreadLocal<@Nullable Listener> CURRENT =
      new InheritableThreadLocal<>() {
        @Override
        protected @Nullable Listener childValue(@Nullable Listener parent) {
          if (parent != null && mayStartUnheard(parent)) {
            starts("starts a thread of its own");
          }
          return null;
        }
      };

  private OwnWork() {}

  /** Sets this thread's listener, and returns the one before. */
  public static @Nullable Listener listen(@Nullable Listener listener) {
    Listener before = CURRENT.get();
    CURRENT.set(listener);
    return before;
  }

  /** Instrumented code says itself when it starts the thread that it is creating. */
  private static boolean mayStartUnheard(Listener listener) {
    List<Class<?>> callers =
        STACK.walk(
            frames ->
                frames
                    .<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
                    .dropWhile(type -> type != Thread.class)
                    .toList());
    return callers.contains(ThreadPoolExecutor.class)
        || !callers.stream()
            .filter(type -> type != Thread.class)
            .findFirst()
            .map(listener::isInstrumented)
            .orElse(false);
  }

  /** A library may start something as its class is initialised; that is not the object's. */
  public static void starts(String what) {
    Listener listener = CURRENT.get();
    if (listener != null
        && STACK.walk(
            frames -> frames.noneMatch(frame -> frame.getMethodName().equals("<clinit>")))) {
      listener.stop(what, HELP);
    }
  }

  /** Before a call of {@code start()}. */
  public static void starting(@Nullable Object receiver) {
    if (receiver instanceof Thread) {
      starts("starts a thread of its own");
    }
  }

  /** Before a task is given to {@code executor}. */
  public static void givesTask(@Nullable Object executor) {
    if (executor != null && CURRENT.get() != null && hasThreads(executor.getClass())) {
      starts(
          executor.getClass().getName().contains("Delayed")
              ? "uses a timer of its own"
              : "gives a task to a pool that is not the environment's");
    }
  }

  /** Whether it is one of the JDK's executors that run their tasks on other threads. */
  public static boolean hasThreads(Class<?> type) {
    return Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
        .anyMatch(
            level ->
                level
                    .getName()
                    .matches(
                        "java\\.util\\.concurrent\\..*(Pool|Delayed|PerTask|(Finalizable|Shutdown)Delegated|DelegatedScheduled).*"));
  }

  /** After a call that has scheduled {@code task}. */
  public static void scheduled(@Nullable Object task) {
    if (CURRENT.get() != null
        && task instanceof Future<?> future
        && task.getClass().getName().startsWith("java.util.concurrent.Scheduled")) {
      future.cancel(false);
      starts("uses a timer of its own");
    }
  }

  /** Before {@code clock} is read; it is null where the code asks the system directly. */
  public static void readsClock(@Nullable Object clock, String className, int line) {
    Listener listener = CURRENT.get();
    if (listener != null
        && (clock == null || clock.getClass().getName().startsWith("java.time.Clock$System"))) {
      listener.readsSystemClock(className, line);
    }
  }
}
