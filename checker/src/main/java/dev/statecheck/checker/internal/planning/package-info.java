/** Chooses the paths through an explored graph that become tests. */
@NullMarked
package dev.statecheck.checker.internal.planning;

import org.jspecify.annotations.NullMarked;
