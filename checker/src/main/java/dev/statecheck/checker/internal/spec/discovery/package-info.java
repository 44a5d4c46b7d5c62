/** Finds the specs in classes. */
@NullMarked
package dev.statecheck.checker.internal.spec.discovery;

import org.jspecify.annotations.NullMarked;
