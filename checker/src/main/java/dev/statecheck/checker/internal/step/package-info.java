/** Configurations and the steps between them, as data. */
@NullMarked
package dev.statecheck.checker.internal.step;

import org.jspecify.annotations.NullMarked;
