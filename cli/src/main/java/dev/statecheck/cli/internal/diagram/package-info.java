/** The {@code diagram} command. */
@NullMarked
package dev.statecheck.cli.internal.diagram;

import org.jspecify.annotations.NullMarked;
