package dev.statecheck.judge;

import dev.statecheck.judge.Alphabet.Api;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides what the environment does in the middle of a step. */
interface Schedule {
  /** The result of {@link Api#check}. */
  boolean check();

  /** How the stage of this call has already ended when it returns; null if it has not. */
  Stimulus.@Nullable Ending atOnce(String call, List<Stimulus.Ending> possible);

  /** Whether the process dies at this moment. */
  boolean dies(StoreRun run);

  /**
   * How much time passes between two steps of a store that saves, and so between its timers' due
   * times.
   */
  Duration timeOfAStep();

  /** What another thread does at this moment, if anything. */
  @Nullable Stimulus meanwhile(StoreRun run);
}
