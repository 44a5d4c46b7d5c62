package dev.statecheck.model;

/** The scope of a state effect, which can also clean up when its state is left. */
public interface StateScope extends Scope {
  /**
   * Runs {@code cleanUp} once, when the state is left or the store closes; at once if that has
   * already happened. Clean-ups run latest first.
   */
  void onExit(CleanUp cleanUp);

  /** Releases what an effect acquired. */
  @FunctionalInterface
  interface CleanUp {
    /** Cleans up. An exception goes to the store's error handler. */
    void run() throws Exception;
  }
}
