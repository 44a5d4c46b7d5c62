/** The file of accepted findings, which lets old code adopt the gate. */
@NullMarked
package dev.statecheck.checker.internal.tools.accepted;

import org.jspecify.annotations.NullMarked;
