/** Random walks of the live store, and the shrinking of one that fails. */
@NullMarked
package dev.statecheck.junit.internal.walks;

import org.jspecify.annotations.NullMarked;
