/**
 * Judges verdicts on random mutable objects by plain runs, which share no code with the stand-in.
 */
@NullMarked
package dev.statecheck.judge.objects;

import org.jspecify.annotations.NullMarked;
