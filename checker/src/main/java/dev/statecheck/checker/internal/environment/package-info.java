/**
 * The stand-in environment, which the search or a test steers, and the search's memory of what the
 * real effects do on it.
 *
 * <p>An effect's callbacks cannot be copied, so to continue one the checker runs it again from the
 * start with the same outcomes.
 */
@NullMarked
package dev.statecheck.checker.internal.environment;

import org.jspecify.annotations.NullMarked;
