/** Says how two behaviour tables differ in a few facts, the most important first. */
@NullMarked
package dev.statecheck.checker.internal.tools.change;

import org.jspecify.annotations.NullMarked;
