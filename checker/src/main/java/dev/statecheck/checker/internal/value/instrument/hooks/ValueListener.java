package dev.statecheck.checker.internal.value.instrument.hooks;

import org.jspecify.annotations.Nullable;

/** Hears what the project's code does with values, on one thread and on those that it starts. */
public interface ValueListener {
  /** {@code right} is null too where the comparison has one operand. */
  void compared(ValueUse.Compare comparison, @Nullable Object left, @Nullable Object right);

  void read(ValueUse.FieldRead read);

  /** The code has asked for the class or the message of an exception. */
  default void inspectedFailure() {}

  /** False to hear only of exceptions, which costs other code nothing. */
  default boolean hearsEverything() {
    return true;
  }

  /** Listens while {@code work} runs. */
  default void during(Runnable work) {
    ValueHooks.listen(this, work);
  }
}
