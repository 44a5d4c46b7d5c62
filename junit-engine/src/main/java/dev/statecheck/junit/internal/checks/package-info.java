/** What a step of the live store is held against, and how a failure reads. */
@NullMarked
package dev.statecheck.junit.internal.checks;

import org.jspecify.annotations.NullMarked;
