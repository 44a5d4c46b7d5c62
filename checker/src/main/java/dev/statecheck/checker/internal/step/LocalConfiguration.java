package dev.statecheck.checker.internal.step;

import org.jspecify.annotations.Nullable;

/** One instance's share of a configuration. The state is null for a child that is not running. */
public record LocalConfiguration(@Nullable Object state, RunningEffects work) {}
