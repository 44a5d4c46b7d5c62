/** A sandbox editor: a base state, and a small real program on a real environment. */
@NullMarked
package dev.statecheck.samples.sandbox;

import org.jspecify.annotations.NullMarked;
