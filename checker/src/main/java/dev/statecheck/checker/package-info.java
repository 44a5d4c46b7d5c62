/**
 * Say what must hold of a feature with a {@link dev.statecheck.checker.Spec}, and prove it with the
 * {@link dev.statecheck.checker.Checker}.
 */
@NullMarked
package dev.statecheck.checker;

import org.jspecify.annotations.NullMarked;
