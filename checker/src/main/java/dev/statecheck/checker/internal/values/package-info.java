/** Values: which to try, when two are the same, and how they read. */
@NullMarked
package dev.statecheck.checker.internal.values;

import org.jspecify.annotations.NullMarked;
