/** Runs user code on threads of its own, so that a hang or a full heap ends in a verdict. */
@NullMarked
package dev.statecheck.checker.internal.spec.watch;

import org.jspecify.annotations.NullMarked;
