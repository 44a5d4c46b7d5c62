/** A pizza order from preparation to delivery: a transition effect, and final states. */
@NullMarked
package dev.statecheck.samples.pizza;

import org.jspecify.annotations.NullMarked;
