/** A music player: enum states, an effect with a clean-up, and a command. */
@NullMarked
package dev.statecheck.samples.player;

import org.jspecify.annotations.NullMarked;
