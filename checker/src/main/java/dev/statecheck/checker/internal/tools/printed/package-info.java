/** Writes a counterexample as a JUnit test. */
@NullMarked
package dev.statecheck.checker.internal.tools.printed;

import org.jspecify.annotations.NullMarked;
