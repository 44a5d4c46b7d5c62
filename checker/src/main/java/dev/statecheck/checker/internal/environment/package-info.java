/**
 * Runs the real effects against a stand-in environment, and remembers what they do.
 *
 * <p>An effect's callbacks cannot be copied, so to continue one the checker runs it again from the
 * start with the same outcomes.
 */
@NullMarked
package dev.statecheck.checker.internal.environment;

import org.jspecify.annotations.NullMarked;
