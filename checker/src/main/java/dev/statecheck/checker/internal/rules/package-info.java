/** The rules. They read steps and the graph, and know no output format. */
@NullMarked
package dev.statecheck.checker.internal.rules;

import org.jspecify.annotations.NullMarked;
