/** A data loader: a call that is answered by an event. */
@NullMarked
package dev.statecheck.samples.loader;

import org.jspecify.annotations.NullMarked;
