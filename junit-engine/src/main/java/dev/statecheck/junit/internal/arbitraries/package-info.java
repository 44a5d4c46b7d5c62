/** Random values that can shrink. Only this package works with jqwik. */
@NullMarked
package dev.statecheck.junit.internal.arbitraries;

import org.jspecify.annotations.NullMarked;
