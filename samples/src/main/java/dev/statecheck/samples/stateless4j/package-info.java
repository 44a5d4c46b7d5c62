/** Existing code: a stateless4j machine, checked as a mutable object. */
@NullMarked
package dev.statecheck.samples.stateless4j;

import org.jspecify.annotations.NullMarked;
