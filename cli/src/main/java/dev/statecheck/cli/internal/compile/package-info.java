/** Compiles Java sources in memory. */
@NullMarked
package dev.statecheck.cli.internal.compile;

import org.jspecify.annotations.NullMarked;
