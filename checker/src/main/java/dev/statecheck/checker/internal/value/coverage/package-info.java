/** Which of the project's code a search ran, and what that code read besides its arguments. */
@NullMarked
package dev.statecheck.checker.internal.value.coverage;

import org.jspecify.annotations.NullMarked;
