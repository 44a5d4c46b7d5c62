package dev.statecheck.checker.internal.value.classfile;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The JDK's methods through which code gets at threads, timers and the system's clock. */
public final class OwnWorkCalls {
  private static final Set<String> STAGES =
      Set.of("java.util.concurrent.CompletableFuture", "java.util.concurrent.CompletionStage");

  private OwnWorkCalls() {}

  /**
   * What a call always does, such as "uses the common pool"; null for any other. The owner has
   * dots.
   */
  public static @Nullable String alwaysStarts(String owner, String name, String descriptor) {
    boolean onStage = STAGES.contains(owner);
    if ((onStage && name.endsWith("Async") && !descriptor.contains("/Executor;)"))
        || (name.equals("fork") && owner.matches("java.util.concurrent.(ForkJoinTask|Recursive.*)"))
        || (owner.equals("java.util.concurrent.SubmissionPublisher")
            && name.equals("<init>")
            && descriptor.equals("()V"))) {
      return "uses the common pool";
    }
    return (onStage && name.endsWith("Timeout"))
            || (owner.equals("java.util.Timer") && name.startsWith("schedule"))
        ? "uses a timer of its own"
        : null;
  }

  /** Whether it is {@code execute} or {@code submit}, of one task. */
  public static boolean givesTask(String name, String descriptor) {
    return (name.equals("execute") || name.equals("submit"))
        && descriptor.matches("\\(Ljava/(lang/Runnable|util/concurrent/Callable);\\).*");
  }

  /** Whether it reads the system's clock, with no {@code Clock} to ask. */
  public static boolean readsSystemClock(String owner, String name, String descriptor) {
    return (owner.equals("java.lang.System")
            && (name.equals("currentTimeMillis") || name.equals("nanoTime")))
        || (owner.startsWith("java.time.") && name.equals("now") && !descriptor.contains("Clock;"))
        || (owner.equals("java.util.Date") && name.equals("<init>") && descriptor.equals("()V"))
        || (owner.equals("java.util.Calendar") && name.equals("getInstance"));
  }

  /** Whether it reads a {@code Clock}, which is its last operand. */
  public static boolean readsGivenClock(String owner, String name, String descriptor) {
    return owner.startsWith("java.time.")
        && (name.equals("now")
            ? descriptor.contains("Clock;")
            : owner.matches(".*(Clock|InstantSource)")
                && (name.equals("instant") || name.equals("millis")));
  }
}
