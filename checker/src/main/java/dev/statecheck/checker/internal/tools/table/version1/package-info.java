/**
 * All that serves tables of version 1: their wording, and the search that they are compared with.
 */
@NullMarked
package dev.statecheck.checker.internal.tools.table.version1;

import org.jspecify.annotations.NullMarked;
