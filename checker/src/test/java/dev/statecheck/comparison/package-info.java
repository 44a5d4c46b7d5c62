/**
 * Holds the checker against two witnesses on random features: a naive search, which shares no code
 * with the checker or the step function, and the real store.
 */
@NullMarked
package dev.statecheck.comparison;

import org.jspecify.annotations.NullMarked;
