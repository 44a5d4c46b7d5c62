/**
 * Splits a composition into parts that can be searched one by one, and still prove the whole.
 * docs/compositions.md has the argument.
 */
@NullMarked
package dev.statecheck.checker.internal.semantics.parts;

import org.jspecify.annotations.NullMarked;
