/** Existing code: a Spotify Mobius update function, checked as a reducer. */
@NullMarked
package dev.statecheck.samples.mobius;

import org.jspecify.annotations.NullMarked;
