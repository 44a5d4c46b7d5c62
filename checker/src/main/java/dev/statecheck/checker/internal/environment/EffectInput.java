package dev.statecheck.checker.internal.environment;

/** What makes an effect's code run: its start, the completion of one of its calls, or its end. */
public sealed interface EffectInput {
  EffectInput START = new Start();
  EffectInput END = new End();
  EffectInput DEATH = new Death();

  record Start() implements EffectInput {}

  record End() implements EffectInput {}

  /** The process dies, so that no later input runs any code. */
  record Death() implements EffectInput {}

  /**
   * The run lets go of its clean-ups and of the tasks numbered below {@code task}, which another
   * keeps.
   */
  record Split(int task) implements EffectInput {}

  /** The queued action numbered {@code task} is dropped, and its result goes to {@code onLate}. */
  record Late(int task) implements EffectInput {}

  /**
   * The call of the task numbered {@code task} completes, or calls back, in the way numbered {@code
   * choice}.
   */
  record Complete(int task, int choice) implements EffectInput {}
}
