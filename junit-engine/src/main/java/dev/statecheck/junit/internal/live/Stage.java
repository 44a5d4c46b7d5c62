package dev.statecheck.junit.internal.live;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/** The stage of a fake call. The test's own thread completes it, so waiting for it would hang. */
final class Stage<T> extends CompletableFuture<T> {
  @Override
  public <U> CompletableFuture<U> newIncompleteFuture() {
    return new Stage<>();
  }

  @Override
  public T join() {
    requireDone("join()");
    return super.join();
  }

  @Override
  public T get() throws InterruptedException, ExecutionException {
    requireDone("get()");
    return super.get();
  }

  private void requireDone(String method) {
    if (!isDone()) {
      throw new IllegalStateException(
          method
              + " would wait for ever for an unanswered call. Pass the stage to scope.await(…).");
    }
  }
}
