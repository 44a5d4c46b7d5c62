/** Explores a mutable object by replaying calls on fresh ones, and looks for hidden state. */
@NullMarked
package dev.statecheck.checker.internal.semantics.objects;

import org.jspecify.annotations.NullMarked;
