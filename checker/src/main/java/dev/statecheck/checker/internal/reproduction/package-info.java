/** Writes a counterexample as a JUnit test. */
@NullMarked
package dev.statecheck.checker.internal.reproduction;

import org.jspecify.annotations.NullMarked;
