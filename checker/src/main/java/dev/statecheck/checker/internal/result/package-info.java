/** The explored graph, as the rules, the test planner and the diagrams read it. */
@NullMarked
package dev.statecheck.checker.internal.result;

import org.jspecify.annotations.NullMarked;
