/** Checks a spec, and holds what came of it: the graph, the findings and the scope. */
@NullMarked
package dev.statecheck.checker.internal.result;

import org.jspecify.annotations.NullMarked;
