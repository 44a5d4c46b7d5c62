/** A validated text field: a nested state. */
@NullMarked
package dev.statecheck.samples.field;

import org.jspecify.annotations.NullMarked;
