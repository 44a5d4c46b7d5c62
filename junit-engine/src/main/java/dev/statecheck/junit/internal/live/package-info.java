/** Runs the real store on a fake environment, and records its steps as the checker does. */
@NullMarked
package dev.statecheck.junit.internal.live;

import org.jspecify.annotations.NullMarked;
