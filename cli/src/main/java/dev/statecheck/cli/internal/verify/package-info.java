/** The {@code verify} command. */
@NullMarked
package dev.statecheck.cli.internal.verify;

import org.jspecify.annotations.NullMarked;
