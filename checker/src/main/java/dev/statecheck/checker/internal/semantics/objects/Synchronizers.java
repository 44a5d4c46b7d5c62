package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.value.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicMarkableReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.AtomicStampedReference;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the JDK's semaphores, locks, latches, futures and rarer atomics as the values that they
 * hold.
 */
final class Synchronizers {
  /** A future that has no result to show. */
  enum FutureStatus {
    PENDING,
    DONE,
    FAILED,
    CANCELLED
  }

  private Synchronizers() {}

  /** Null if {@code value} is none of them. */
  static @Nullable Object read(Object value) {
    if (value instanceof Future<?> future) {
      return Shape.isJdks(value.getClass()) || HeapReader.isCheckers(value.getClass())
          ? future(future)
          : null;
    } else if (!value.getClass().getPackageName().startsWith("java.util.concurrent")) {
      return null;
    } else if (value instanceof Semaphore semaphore) {
      return semaphore.availablePermits();
    } else if (value instanceof CountDownLatch latch) {
      return latch.getCount();
    } else if (value instanceof ReentrantLock lock) {
      return lock.getHoldCount();
    } else if (value instanceof ReentrantReadWriteLock lock) {
      return List.of(lock.getReadLockCount(), lock.getWriteHoldCount());
    } else if (value instanceof StampedLock lock) {
      return List.of(lock.getReadLockCount(), lock.isWriteLocked() ? 1 : 0);
    } else if (value instanceof CyclicBarrier barrier) {
      return barrier.isBroken();
    } else if (value instanceof Phaser phaser) {
      return List.of(phaser.getPhase(), phaser.getRegisteredParties(), phaser.getArrivedParties());
    }
    return atomic(value);
  }

  private static @Nullable Object atomic(Object value) {
    if (value instanceof AtomicIntegerArray array) {
      return IntStream.range(0, array.length()).mapToObj(array::get).toList();
    } else if (value instanceof AtomicLongArray array) {
      return IntStream.range(0, array.length()).mapToObj(array::get).toList();
    } else if (value instanceof AtomicReferenceArray<?> array) {
      return IntStream.range(0, array.length()).mapToObj(array::get).toList();
    } else if (value instanceof AtomicMarkableReference<?> marked) {
      return Arrays.asList(marked.getReference(), marked.isMarked());
    } else if (value instanceof AtomicStampedReference<?> stamped) {
      return Arrays.asList(stamped.getReference(), stamped.getStamp());
    }
    return value instanceof DoubleAdder sum ? sum.sum() : null;
  }

  private static Object future(Future<?> future) {
    if (!future.isDone() || future.isCancelled()) {
      return future.isDone() ? FutureStatus.CANCELLED : FutureStatus.PENDING;
    }
    try {
      return Objects.requireNonNullElse(future.get(), FutureStatus.DONE);
    } catch (ExecutionException failed) {
      return FutureStatus.FAILED;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("The check was interrupted.");
    }
  }
}
