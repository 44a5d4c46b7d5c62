/**
 * The {@code census} command: what a state type can hold, what it does hold, and a type that fits.
 */
@NullMarked
package dev.statecheck.cli.internal.census;

import org.jspecify.annotations.NullMarked;
