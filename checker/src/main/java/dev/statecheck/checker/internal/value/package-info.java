/** What a type is made of, which values to try, when two are the same, and their text. */
@NullMarked
package dev.statecheck.checker.internal.value;

import org.jspecify.annotations.NullMarked;
