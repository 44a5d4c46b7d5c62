/** Compares a spec with its approved table, of whichever version, and approves it. */
@NullMarked
package dev.statecheck.checker.internal.tools.approval;

import org.jspecify.annotations.NullMarked;
