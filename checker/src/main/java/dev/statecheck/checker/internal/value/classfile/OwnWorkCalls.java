package dev.statecheck.checker.internal.value.classfile;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The JDK's methods through which code gets at threads, pools and timers. */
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
}
