/** A protocol that gets numbered packets across a channel that loses some. */
@NullMarked
package dev.statecheck.samples.retransmit;

import org.jspecify.annotations.NullMarked;
