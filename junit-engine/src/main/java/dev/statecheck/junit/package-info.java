/**
 * Tests for features. The JUnit engine generates them from each spec, {@link
 * dev.statecheck.junit.RandomWalks} tries values beyond the listed ones, and {@link
 * dev.statecheck.junit.TestStore} is for tests written by hand.
 */
@NullMarked
package dev.statecheck.junit;

import org.jspecify.annotations.NullMarked;
