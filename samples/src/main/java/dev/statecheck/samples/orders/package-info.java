/** A feature, and an HTTP service that is tested for conformance to it. */
@NullMarked
package dev.statecheck.samples.orders;

import org.jspecify.annotations.NullMarked;
