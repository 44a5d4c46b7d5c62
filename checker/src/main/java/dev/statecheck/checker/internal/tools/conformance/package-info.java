/** Drives another implementation along a feature's graph, and reports where the two part. */
@NullMarked
package dev.statecheck.checker.internal.tools.conformance;

import org.jspecify.annotations.NullMarked;
