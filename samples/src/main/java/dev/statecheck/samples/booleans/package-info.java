/** Existing code: a class full of flags, checked as it is. */
@NullMarked
package dev.statecheck.samples.booleans;

import org.jspecify.annotations.NullMarked;
