/** Breadth-first search over vectors of numbers. It knows nothing of features or rules. */
@NullMarked
package dev.statecheck.checker.internal.search.storage;

import org.jspecify.annotations.NullMarked;
