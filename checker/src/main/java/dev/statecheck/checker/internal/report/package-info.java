/** What a check found, as plain data, and its text form. Nothing here calls user code. */
@NullMarked
package dev.statecheck.checker.internal.report;

import org.jspecify.annotations.NullMarked;
