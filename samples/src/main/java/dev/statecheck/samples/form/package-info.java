/** A form: a guard, a future, and no way to show an error while submitting. */
@NullMarked
package dev.statecheck.samples.form;

import org.jspecify.annotations.NullMarked;
