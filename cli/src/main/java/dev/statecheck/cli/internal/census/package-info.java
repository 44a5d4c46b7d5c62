/** The {@code census} command, and its text and JSON. */
@NullMarked
package dev.statecheck.cli.internal.census;

import org.jspecify.annotations.NullMarked;
