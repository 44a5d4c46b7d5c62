package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.step.Configuration;
import java.time.Duration;
import java.util.function.IntFunction;

/**
 * What a search has found, as the rules see it.
 *
 * @param permutations how each edge reorders symmetric instances
 * @param whole whether the search left nothing out
 * @param timeout how long one check may take
 */
public record ExploredGraph(
    int size,
    IntFunction<Configuration> configurations,
    EdgeLog edges,
    Permutations permutations,
    Observations observations,
    boolean whole,
    Duration timeout) {}
