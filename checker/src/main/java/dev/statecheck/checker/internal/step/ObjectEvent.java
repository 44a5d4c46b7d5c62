package dev.statecheck.checker.internal.step;

import dev.statecheck.checker.internal.value.Worded;

/** What the environment does to a mutable object. Each counts as one of its actions. */
public sealed interface ObjectEvent extends Worded {
  /** A stage completes, or a callback is called. */
  record Answer(String text) implements ObjectEvent {}

  /** An executor runs a task. */
  record TaskRuns(String text) implements ObjectEvent {}

  /** The clock moves on to a time that the object waits for, or to just before it. */
  record TimePasses(String text) implements ObjectEvent {}
}
