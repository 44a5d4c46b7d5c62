/** Works out which values of an input give each outcome of a comparison. */
@NullMarked
package dev.statecheck.checker.internal.value.solve;

import org.jspecify.annotations.NullMarked;
