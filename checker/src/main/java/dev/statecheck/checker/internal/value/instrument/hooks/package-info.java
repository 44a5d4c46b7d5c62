/** What instrumented code calls. */
@NullMarked
package dev.statecheck.checker.internal.value.instrument.hooks;

import org.jspecify.annotations.NullMarked;
