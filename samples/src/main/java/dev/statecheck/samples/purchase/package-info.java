/** An order with payment webhooks, cancellation and refunds: a monitor, and replies that repeat. */
@NullMarked
package dev.statecheck.samples.purchase;

import org.jspecify.annotations.NullMarked;
