/** The {@code statecheck} command. */
@NullMarked
package dev.statecheck.cli;

import org.jspecify.annotations.NullMarked;
