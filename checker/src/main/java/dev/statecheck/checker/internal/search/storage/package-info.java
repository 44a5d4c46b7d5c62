/**
 * Breadth-first search over vectors of numbers, on several threads. It knows nothing of features.
 */
@NullMarked
package dev.statecheck.checker.internal.search.storage;

import org.jspecify.annotations.NullMarked;
