/** A run of {@code verify} in the formats that CI servers read. */
@NullMarked
package dev.statecheck.cli.internal.ci;

import org.jspecify.annotations.NullMarked;
