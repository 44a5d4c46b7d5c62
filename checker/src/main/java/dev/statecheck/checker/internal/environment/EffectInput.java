package dev.statecheck.checker.internal.environment;

/** What makes an effect's code run: its start, the completion of one of its calls, or its end. */
public sealed interface EffectInput {
  EffectInput START = new Start();
  EffectInput END = new End();

  record Start() implements EffectInput {}

  record End() implements EffectInput {}

  /** The call of the task numbered {@code task} completes in the way numbered {@code choice}. */
  record Complete(int task, int choice) implements EffectInput {}
}
