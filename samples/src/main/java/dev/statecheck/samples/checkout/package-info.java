/** Paying: a future, a time-out, and a base state whose effect spans two states. */
@NullMarked
package dev.statecheck.samples.checkout;

import org.jspecify.annotations.NullMarked;
