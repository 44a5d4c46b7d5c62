/** The spec as data, and how specs are found. */
@NullMarked
package dev.statecheck.checker.internal.spec;

import org.jspecify.annotations.NullMarked;
