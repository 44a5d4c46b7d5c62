package dev.statecheck.checker.internal.step;

/** A task, with the effect that waits for it. */
public record PendingTask(RunningEffect run, Task task) {}
