package dev.statecheck.checker.internal.effects;

/** What makes an effect's code run: its start, the completion of one of its calls, or its end. */
public sealed interface Cue {
  Cue START = new Start();
  Cue END = new End();

  record Start() implements Cue {}

  record End() implements Cue {}

  /** The call of the task numbered {@code task} completes in the way numbered {@code choice}. */
  record Complete(int task, int choice) implements Cue {}
}
