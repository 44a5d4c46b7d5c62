/** The JUnit Platform engine: finds the spec methods, and reports their generated tests. */
@NullMarked
package dev.statecheck.junit.internal.engine;

import org.jspecify.annotations.NullMarked;
