/** The file of accepted findings, which lets old code adopt the gate. */
@NullMarked
package dev.statecheck.checker.internal.baseline;

import org.jspecify.annotations.NullMarked;
