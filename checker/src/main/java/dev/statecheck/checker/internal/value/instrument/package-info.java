/**
 * Makes the classes of the user's project report what they do. They are rewritten in memory only.
 */
@NullMarked
package dev.statecheck.checker.internal.value.instrument;

import org.jspecify.annotations.NullMarked;
