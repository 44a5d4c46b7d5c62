/** Turns configurations into vectors of small numbers and back, exactly. */
@NullMarked
package dev.statecheck.checker.internal.search.codec;

import org.jspecify.annotations.NullMarked;
