/** Findings, their traces and gaps, as data that every later room can make. */
@NullMarked
package dev.statecheck.checker.internal.step.finding;

import org.jspecify.annotations.NullMarked;
