/** Takes values from the code, in short searches before the real one. */
@NullMarked
package dev.statecheck.checker.internal.search.learning;

import org.jspecify.annotations.NullMarked;
