/** Finds the specs in classes. */
@NullMarked
package dev.statecheck.checker.internal.discovery;

import org.jspecify.annotations.NullMarked;
