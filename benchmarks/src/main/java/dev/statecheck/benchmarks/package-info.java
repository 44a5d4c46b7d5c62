/** The models and baselines that {@code benchmarks/run} measures. */
@NullMarked
package dev.statecheck.benchmarks;

import org.jspecify.annotations.NullMarked;
