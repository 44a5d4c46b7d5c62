package dev.statecheck.checker.internal.search.storage;

import dev.statecheck.checker.internal.spec.watch.Watchdog;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Phaser;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Runs one job on several threads at a time, again and again. The calling thread is worker 0. */
final class WorkerPool {
  /** A batch takes about a millisecond, so a short wait is not worth a sleep. */
  private static final int SPINS = 20_000;

  private final int size;
  private final int spins;
  private final IntConsumer job;
  private final Watchdog watchdog;
  private final Phaser phaser = new Phaser(1);
  private boolean started;

  /** {@code job} is given the worker's number, and must not throw. */
  WorkerPool(int size, IntConsumer job, Watchdog watchdog) {
    this.size = size;
    this.spins = size > 1 && size <= Runtime.getRuntime().availableProcessors() ? SPINS : 0;
    this.job = job;
    this.watchdog = watchdog;
  }

  /**
   * Returns when every worker has done the job; only the caller does unless {@code shared}.
   *
   * @param callersFirstJob what the caller does first, while the others begin
   */
  void run(boolean shared, Runnable callersFirstJob) {
    if (!shared || size == 1) {
      callersFirstJob.run();
      job.accept(0);
      return;
    }
    if (!started) {
      started = true;
      phaser.bulkRegister(size - 1);
      IntStream.range(1, size).forEach(worker -> watchdog.start(() -> serve(worker)));
    }
    awaitAll();
    boolean together;
    try {
      callersFirstJob.run();
      job.accept(0);
    } finally {
      together = awaitAll();
    }
    if (!together) {
      throw new CancellationException("The search was given up.");
    }
  }

  void stop() {
    phaser.forceTermination();
  }

  private void serve(int worker) {
    try {
      while (awaitAll()) {
        job.accept(worker);
        awaitAll();
      }
    } finally {
      stop();
    }
  }

  private boolean awaitAll() {
    int phase = phaser.arrive();

    for (int i = 0; i < spins && phase >= 0 && phaser.getPhase() == phase; i++) {
      Thread.onSpinWait();
    }
    try {
      return phaser.awaitAdvanceInterruptibly(phase) >= 0;
    } catch (InterruptedException e) {
      stop();
      return false;
    }
  }
}
