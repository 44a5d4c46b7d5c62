/** Loads the specs that a command line names, and explores them. */
@NullMarked
package dev.statecheck.cli.internal.input;

import org.jspecify.annotations.NullMarked;
