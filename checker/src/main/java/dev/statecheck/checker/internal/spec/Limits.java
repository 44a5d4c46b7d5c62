package dev.statecheck.checker.internal.spec;

import java.time.Duration;

/**
 * Where a search gives up, and on how many threads it may run.
 *
 * @param fullSteps how many steps are taken in full, with a check for purity, before the search may
 *     take shortcuts
 * @param batchSize how many configurations the workers expand between two meetings
 * @param seeksEscapes whether to look for code that gave its scope or listener away, which takes a
 *     garbage collection
 */
public record Limits(
    int maxStates,
    Duration timeout,
    int workers,
    long fullSteps,
    int batchSize,
    boolean seeksEscapes,
    InParts inParts) {
  /** When a composition is checked in parts. */
  public enum InParts {
    NEVER,
    IF_TOO_LARGE,
    /** For tests of the parts against the whole. */
    ALWAYS
  }

  private static final long FULL_STEPS = 50_000;

  private static final int BATCH_SIZE = 16_384;

  private static final int MAX_WORKERS = 256;

  public Limits {
    if (maxStates < 1) {
      throw new IllegalArgumentException(
          "The most states must be 1 or more, not " + maxStates + ".");
    }
    if (timeout.isNegative() || timeout.isZero()) {
      throw new IllegalArgumentException("The time-out must be more than 0.");
    }
    if (workers < 1 || workers > MAX_WORKERS) {
      throw new IllegalArgumentException(
          "The number of workers must be from 1 to " + MAX_WORKERS + ", not " + workers + ".");
    }
    if (batchSize < 1) {
      throw new IllegalArgumentException(
          "The batch size must be 1 or more, not " + batchSize + ".");
    }
  }

  public Limits(int maxStates, Duration timeout, int workers) {
    this(maxStates, timeout, workers, FULL_STEPS, BATCH_SIZE, true, InParts.IF_TOO_LARGE);
  }

  public Limits withMaxStates(int count) {
    return new Limits(count, timeout, workers, fullSteps, batchSize, seeksEscapes, inParts);
  }

  public Limits with(InParts when) {
    return new Limits(maxStates, timeout, workers, fullSteps, batchSize, seeksEscapes, when);
  }

  public Limits withFullSteps(long steps) {
    return new Limits(maxStates, timeout, workers, steps, batchSize, seeksEscapes, inParts);
  }

  /**
   * With small batches, even a small graph is shared among the workers, and its batches overlap.
   */
  public Limits withBatchSize(int configurations) {
    return new Limits(
        maxStates, timeout, workers, fullSteps, configurations, seeksEscapes, inParts);
  }

  /** For tests of very many tiny specs, where the collection would cost more than the search. */
  public Limits withoutSeekingEscapes() {
    return new Limits(maxStates, timeout, workers, fullSteps, batchSize, false, inParts);
  }

  public boolean allowsShortcuts() {
    return fullSteps < Long.MAX_VALUE;
  }

  public static Limits standard() {
    int cores = Runtime.getRuntime().availableProcessors();
    return new Limits(1_000_000, Duration.ofSeconds(60), Math.min(cores, 8));
  }
}
