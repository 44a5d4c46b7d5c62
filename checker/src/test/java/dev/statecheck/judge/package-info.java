/**
 * Makes the live store the judge of the checker, on random features. The store runs on the JDK's
 * own futures, in an environment that knows nothing of the checker's stand-in or of the naive
 * search.
 */
@NullMarked
package dev.statecheck.judge;

import org.jspecify.annotations.NullMarked;
