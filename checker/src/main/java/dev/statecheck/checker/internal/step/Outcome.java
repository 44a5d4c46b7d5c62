package dev.statecheck.checker.internal.step;

import org.jspecify.annotations.Nullable;

/** How a call, or the stage that it returned, ends. */
public sealed interface Outcome {
  /** A void call, or one that gives a part of the environment. */
  Outcome DONE = new Done();

  /** The call returned, and its answer comes in a later step. */
  Outcome LATER = new Later();

  record Done() implements Outcome {}

  record Later() implements Outcome {}

  record Returned(@Nullable Object value) implements Outcome {}

  record Threw(Throwable error) implements Outcome {}

  /** The call returned a stage that had already ended as {@code result} says. */
  record Completed(Outcome result) implements Outcome {}
}
