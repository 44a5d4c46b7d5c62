/** The explored graph, as the rules, the test planner and the diagrams read it. */
@NullMarked
package dev.statecheck.checker.internal.graph;

import org.jspecify.annotations.NullMarked;
