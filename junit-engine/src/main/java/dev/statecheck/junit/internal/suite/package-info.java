/** The tests that are generated from one spec, apart from how JUnit hears of them. */
@NullMarked
package dev.statecheck.junit.internal.suite;

import org.jspecify.annotations.NullMarked;
