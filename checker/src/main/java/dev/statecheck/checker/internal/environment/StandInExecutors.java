package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.value.Description;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.Delayed;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Answers the calls that a mutable object makes on the JDK's executors, and keeps their tasks. */
final class StandInExecutors {
  private static final Set<Class<?>> TYPES =
      Set.of(Executor.class, ExecutorService.class, ScheduledExecutorService.class);

  /** A task, and the future that the object gets for it. */
  final class GivenTask extends WatchedFuture<@Nullable Object>
      implements ScheduledFuture<@Nullable Object> {
    /** A {@link Runnable} or a {@link Callable}. */
    final Object code;

    final @Nullable Object result;
    final @Nullable Duration period;
    private final boolean isCallable;
    private long due;

    private GivenTask(EnvCall call, @Nullable Duration period) {
      super(environment.listener(), environment.stages());
      this.code = Objects.requireNonNull(call.arguments().get(0), "the task is null");
      this.isCallable = call.key().method().getParameterTypes()[0] == Callable.class;
      this.result = call.arguments().size() == 2 ? call.arguments().get(1) : null;
      this.period = period;
    }

    @Override
    public boolean cancel(boolean interrupt) {
      environment.cancel(work -> equals(work.task));
      return isOpen() && super.cancel(interrupt);
    }

    @Override
    public long getDelay(TimeUnit unit) {
      return unit.convert(due - environment.clock.millis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public int compareTo(Delayed other) {
      return Long.compare(getDelay(TimeUnit.MILLISECONDS), other.getDelay(TimeUnit.MILLISECONDS));
    }
  }

  private final ObjectEnvironment environment;

  /** The routes of the executors that have been shut down. */
  final Set<String> shutDown = new TreeSet<>();

  StandInExecutors(ObjectEnvironment environment) {
    this.environment = environment;
  }

  static boolean declares(MethodKey key) {
    return TYPES.contains(key.method().getDeclaringClass());
  }

  static boolean takesTask(MethodKey key) {
    return declares(key)
        && (key.name().equals("execute")
            || key.name().equals("submit")
            || key.name().startsWith("schedule"));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It is the result of a proxied method.
  @Nullable Object answer(EnvCall call) throws Throwable {
    if (takesTask(call.key())) {
      return take(call);
    }
    boolean idle = environment.pending().stream().noneMatch(work -> isOn(call, work));
    boolean terminated = idle && shutDown.contains(call.receiver());
    return switch (call.method()) {
      case "isShutdown" -> shutDown.contains(call.receiver());
      case "isTerminated" -> terminated;
      case "shutdown", "shutdownNow" -> shutDown(call);
      case "awaitTermination", "close" -> {
        if (!idle) {
          environment.refuse("blocks on its executor with " + call.method() + "()", "");
        }
        yield call.method().equals("close") ? shutDown(call) : terminated;
      }
      default -> {
        environment.refuse("blocks on its executor with " + call.method() + "(…)", "");
        yield null;
      }
    };
  }

  private static boolean isOn(EnvCall call, PendingWork work) {
    return work.isTask() && work.call.receiver().equals(call.receiver());
  }

  /** As in the JDK, an orderly shutdown ends only the periodic tasks. */
  private List<Runnable> shutDown(EnvCall call) {
    shutDown.add(call.receiver());
    environment.record(call, Outcome.DONE, null);
    List<Runnable> neverRun = new ArrayList<>();
    for (PendingWork work : List.copyOf(environment.pending())) {
      GivenTask task = work.task;
      if (task != null && isOn(call, work) && call.method().equals("shutdownNow")) {
        environment.cancel(work::equals);
        neverRun.add(
            task.code instanceof Runnable plain
                ? plain
                : new FutureTask<>((Callable<?>) task.code));
      } else if (task != null && isOn(call, work) && task.period != null) {
        task.cancel(false);
      }
    }
    return neverRun;
  }

  private GivenTask take(EnvCall call) throws Throwable {
    Duration period = call.arguments().size() == 4 ? duration(call, 2) : null;
    GivenTask task = new GivenTask(call, period);
    if (period != null && period.isZero()) {
      throw new IllegalArgumentException("the period is not positive");
    } else if (shutDown.contains(call.receiver())) {
      throw new RejectedExecutionException("the executor has been shut down");
    }
    List<@Nullable Object> arguments = new ArrayList<>(call.arguments());
    arguments.set(0, CallbackBehaviour.Given.CALLBACK);
    // The delay is left out of its text, because it may have jitter.
    EnvCall recorded =
        new EnvCall(
            call.key(),
            call.receiver(),
            Collections.unmodifiableList(arguments),
            List.of(Description.words("task")),
            call.origin());
    if (environment.chooseRejection(recorded) instanceof Outcome.Threw rejected) {
      throw rejected.error();
    }
    environment.record(
        recorded,
        Outcome.LATER,
        begin(recorded, task, call.method().startsWith("schedule") ? duration(call, 1) : null));
    return task;
  }

  private static Duration duration(EnvCall call, int index) {
    TimeUnit unit = call.argument(call.arguments().size() - 1, TimeUnit.class);
    return Duration.ofNanos(unit.toNanos(Math.max(0, call.argument(index, long.class))));
  }

  private PendingWork begin(EnvCall call, GivenTask task, @Nullable Duration delay) {
    PendingWork work = environment.begin(call);
    work.task = task;
    work.delay = delay;
    work.started = environment.clock.now();
    task.due = delay == null ? work.started : work.due();
    return work;
  }

  /** Runs a task, and throws what it throws. A periodic one then starts its timer again. */
  void run(PendingWork work) throws Throwable {
    GivenTask task = Objects.requireNonNull(work.task);
    Object result = task.result;
    try {
      if (task.isCallable) {
        result = ((Callable<?>) task.code).call();
      } else {
        ((Runnable) task.code).run();
      }
    } catch (Throwable error) {
      task.completeExceptionally(error);
      throw error;
    }
    if (task.period == null) {
      task.complete(result);
    } else if (shutDown.contains(work.call.receiver())) {
      task.cancel(false);
    } else if (task.isOpen()) {
      environment.recordRestart(begin(work.call, task, task.period));
    }
  }
}
