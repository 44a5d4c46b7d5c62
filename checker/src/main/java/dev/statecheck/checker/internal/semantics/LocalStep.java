package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.internal.step.Cut;
import dev.statecheck.checker.internal.step.EffectChange;
import dev.statecheck.checker.internal.step.LocalConfiguration;
import dev.statecheck.checker.internal.step.Occurrence;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One instance's own step. It depends only on the instance's {@link LocalConfiguration}, the input,
 * and the states that it reads.
 *
 * @param to null if it is cut, or something fatal happened
 */
public record LocalStep(
    @Nullable Object action,
    List<Occurrence> occurrences,
    List<EffectChange> effectChanges,
    @Nullable LocalConfiguration to,
    @Nullable Cut cut) {}
