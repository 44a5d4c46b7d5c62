/** The Maven goals. Each runs the {@code statecheck} command of its name on one module. */
@NullMarked
package dev.statecheck.maven;

import org.jspecify.annotations.NullMarked;
