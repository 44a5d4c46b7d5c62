/** The {@code approve} command. */
@NullMarked
package dev.statecheck.cli.internal.approve;

import org.jspecify.annotations.NullMarked;
