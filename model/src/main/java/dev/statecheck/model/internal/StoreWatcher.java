package dev.statecheck.model.internal;

/** A thread of the checker, which must know when the code that it runs uses a live store. */
public interface StoreWatcher {
  void storeUsed();

  static void notice() {
    if (Thread.currentThread() instanceof StoreWatcher watcher) {
      watcher.storeUsed();
    }
  }
}
