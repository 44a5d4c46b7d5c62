/** What a spec says, as data. */
@NullMarked
package dev.statecheck.checker.internal.spec;

import org.jspecify.annotations.NullMarked;
