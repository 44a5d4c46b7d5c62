package dev.statecheck.checker.internal.spec.watch;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Tells when one spec has filled the heap. Waiting for an error will not do: a nearly full heap can
 * keep the collector busy for minutes, and while it collects no thread can keep time.
 */
final class HeapGauge {
  private static final double FULL = 0.9;

  /** Past this, almost any allocation sets off a collection of the whole heap. */
  private static final double NO_ROOM = 0.97;

  /** How far past the time-out a collection may end. */
  private static final Duration TOLERATED = Duration.ofSeconds(8);

  /** The slowest that we expect a collection to be: 10 s a gigabyte. */
  private static final long BYTES_PER_MILLI = 100_000;

  private final Deadline deadline;

  /** Whether the figures are known to be this spec's, and not those of an earlier one's garbage. */
  private boolean current;

  private long collectingBefore = -1;

  HeapGauge(Deadline deadline) {
    this.deadline = deadline;
  }

  /** Whether the heap is full, or so nearly that a collection is due for which there is no time. */
  boolean isFull() {
    // Most specs are done within a second, and are spared loading the management classes.
    if (collectingBefore < 0 && deadline.elapsed().toSeconds() >= 1) {
      collectingBefore = millisCollecting();
    }
    MemoryPoolMXBean pool = crowdedPool();
    if (pool != null && exceeds(pool.getUsage(), FULL) && !hasTimeToCollect(pool)) {
      return true;
    }
    if (pool == null || !exceeds(pool.getCollectionUsage(), FULL)) {
      current = true;
      return false;
    }
    if (!current || !measuresAfterFullCollections(pool)) {
      System.gc();
      current = true;
    }
    return exceeds(pool.getCollectionUsage(), FULL);
  }

  /** Whether any more work would set off a collection for which there is no time. */
  boolean forbidsMoreWork() {
    MemoryPoolMXBean pool = collectingBefore < 0 ? null : crowdedPool();
    return pool != null && exceeds(pool.getUsage(), NO_ROOM) && !hasTimeToCollect(pool);
  }

  /** Collecting everything takes up to twice as long as the collections that moved it there. */
  private boolean hasTimeToCollect(MemoryPoolMXBean pool) {
    long soFar = collectingBefore < 0 ? 0 : millisCollecting() - collectingBefore;
    long expected = Math.min(2 * soFar, pool.getUsage().getUsed() / BYTES_PER_MILLI);
    Duration overrun = Duration.ofMillis(expected).minus(TOLERATED);
    return overrun.isNegative() || overrun.compareTo(deadline.left()) < 0;
  }

  /** The pool of long-lived objects, if half of the heap is in use. */
  private static @Nullable MemoryPoolMXBean crowdedPool() {
    Runtime runtime = Runtime.getRuntime();
    if (runtime.totalMemory() - runtime.freeMemory() >= runtime.maxMemory() / 2) {
      for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
        // No other pool of the heap supports a usage threshold.
        if (pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported()) {
          return pool;
        }
      }
    }
    return null;
  }

  private static boolean exceeds(@Nullable MemoryUsage usage, double share) {
    return usage != null && usage.getMax() > 0 && usage.getUsed() > share * usage.getMax();
  }

  /** Other collectors also measure after collecting a part, so their figure may include garbage. */
  private static boolean measuresAfterFullCollections(MemoryPoolMXBean pool) {
    return pool.getName().equals("PS Old Gen") || pool.getName().equals("Tenured Gen");
  }

  private static long millisCollecting() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        // Concurrent cycles hold up nobody.
        .filter(collector -> !collector.getName().endsWith("Cycles"))
        .mapToLong(GarbageCollectorMXBean::getCollectionTime)
        .sum();
  }
}
