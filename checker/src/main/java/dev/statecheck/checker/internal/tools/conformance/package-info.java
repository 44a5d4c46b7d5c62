/** Drives another implementation along a feature's graph, and reports where the two differ. */
@NullMarked
package dev.statecheck.checker.internal.tools.conformance;

import org.jspecify.annotations.NullMarked;
