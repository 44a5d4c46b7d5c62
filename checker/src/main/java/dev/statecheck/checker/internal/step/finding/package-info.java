/**
 * Findings, their traces and gaps, as data that the semantics, the rules and the tools can all
 * make.
 */
@NullMarked
package dev.statecheck.checker.internal.step.finding;

import org.jspecify.annotations.NullMarked;
