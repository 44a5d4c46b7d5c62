/** Chooses the paths through an explored graph that become tests. */
@NullMarked
package dev.statecheck.checker.internal.tools.plan;

import org.jspecify.annotations.NullMarked;
