package dev.statecheck.checker.internal.step;

import org.jspecify.annotations.Nullable;

/**
 * An effect began ({@code before} is null), moved on, or ceased to matter ({@code after} is null).
 */
public record EffectChange(@Nullable RunningEffect before, @Nullable RunningEffect after) {}
