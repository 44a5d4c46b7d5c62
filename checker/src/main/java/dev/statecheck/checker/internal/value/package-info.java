/** Values: which to try, when two are the same, and how they read. */
@NullMarked
package dev.statecheck.checker.internal.value;

import org.jspecify.annotations.NullMarked;
