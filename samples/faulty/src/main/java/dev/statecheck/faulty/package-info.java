/** Twins of the samples. Each has a fault, and beside it the spec that catches it. */
@NullMarked
package dev.statecheck.faulty;

import org.jspecify.annotations.NullMarked;
