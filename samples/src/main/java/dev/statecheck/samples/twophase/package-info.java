/** Two-phase commit: a coordinator and several instances of one feature. */
@NullMarked
package dev.statecheck.samples.twophase;

import org.jspecify.annotations.NullMarked;
