/** The {@code init} command. */
@NullMarked
package dev.statecheck.cli.internal.init;

import org.jspecify.annotations.NullMarked;
