/** Works out from examples the condition under which each of several things happens. */
@NullMarked
package dev.statecheck.checker.internal.tools.guard;

import org.jspecify.annotations.NullMarked;
