package dev.statecheck.judge.objects;

import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * An asynchronous class whose code is drawn from a seed. Each callback captures a field's value.
 */
@SuppressWarnings("FutureReturnValueIgnored") // As such code does.
final class RandomObject {
  interface Api {
    CompletableFuture<Boolean> fetch();

    void ask(Runnable done);
  }

  interface World {
    Api api();

    ScheduledExecutorService executor();
  }

  private static final int MAX_DEPTH = 2;

  private final Api api;
  private final ScheduledExecutorService executor;
  private final long seed;
  private @Nullable ScheduledFuture<?> timer;
  int value;

  RandomObject(World world, long seed) {
    this.api = world.api();
    this.executor = world.executor();
    this.seed = seed;
  }

  void first() {
    run(seed * 2, 0, value);
  }

  /** It begins nothing that comes later, which keeps the graph small. */
  void second() {
    run(seed * 2 + 1, MAX_DEPTH, value);
  }

  private void run(long block, int depth, int captured) {
    SplittableRandom code = new SplittableRandom(block);
    int operand = code.nextInt(3);
    int next = code.nextInt();
    boolean before = code.nextBoolean();
    int change = code.nextInt(5);
    if (before) {
      change(change, operand, captured);
    }
    int now = value % 2;
    Runnable later = () -> run(next, depth + 1, now);
    switch (depth == MAX_DEPTH ? -1 : code.nextInt(6 + 2 * depth)) {
      case 0 -> executor.execute(later);
      case 1 -> {
        change(3, 0, 0);
        timer = schedule(later, code.nextBoolean());
      }
      case 2 -> schedule(later, code.nextBoolean());
      case 3 ->
          api.fetch()
              .whenComplete(
                  (result, error) ->
                      run(error == null && result ? next : next + 1, depth + 1, now));
      case 4 -> api.fetch().thenRunAsync(later, executor);
      case 5 -> api.ask(later);
      default -> {}
    }
    if (!before) {
      change(change, operand, captured);
    }
  }

  /**
   * Each delay has a task of its own, because the timers of one whose delay varies are not ordered.
   */
  private ScheduledFuture<?> schedule(Runnable later, boolean soon) {
    return soon
        ? executor.schedule(later, 1, TimeUnit.SECONDS)
        : executor.schedule(() -> later.run(), 2, TimeUnit.SECONDS);
  }

  private void change(int how, int operand, int captured) {
    switch (how) {
      case 0 -> value = operand;
      case 1 -> value = (captured + 1) % 3;
      case 2 -> value = value % 2 == captured ? operand : 3;
      case 3 -> {
        if (timer != null) {
          timer.cancel(false);
        }
        timer = null;
      }
      default -> value = value == operand ? 3 : value;
    }
  }
}
