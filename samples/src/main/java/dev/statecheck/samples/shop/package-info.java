/** A shop composed of three features: a child, a read, a message and a shared event. */
@NullMarked
package dev.statecheck.samples.shop;

import org.jspecify.annotations.NullMarked;
