/** Explores a graph: it picks the shortcuts that the rules allow, and expands nodes with them. */
@NullMarked
package dev.statecheck.checker.internal.search;

import org.jspecify.annotations.NullMarked;
