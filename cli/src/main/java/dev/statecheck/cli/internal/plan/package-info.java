/** The {@code plan} command. */
@NullMarked
package dev.statecheck.cli.internal.plan;

import org.jspecify.annotations.NullMarked;
