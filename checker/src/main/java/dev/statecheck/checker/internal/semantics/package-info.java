/**
 * The steps that lead from a configuration: the design's semantics, run on the real step function.
 */
@NullMarked
package dev.statecheck.checker.internal.semantics;

import org.jspecify.annotations.NullMarked;
