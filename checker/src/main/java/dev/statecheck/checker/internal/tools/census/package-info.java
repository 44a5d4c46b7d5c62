/**
 * Counts the states that a type can hold against those that occur, says which never do, and writes
 * a type without them.
 */
@NullMarked
package dev.statecheck.checker.internal.tools.census;

import org.jspecify.annotations.NullMarked;
