/** The steps that lead from a configuration, worked out by the step function of the live store. */
@NullMarked
package dev.statecheck.checker.internal.semantics;

import org.jspecify.annotations.NullMarked;
