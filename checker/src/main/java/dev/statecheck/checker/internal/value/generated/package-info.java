/**
 * Records made at run time for an object's fields and calls, which every tool can then treat as it
 * treats a feature's own.
 */
@NullMarked
package dev.statecheck.checker.internal.value.generated;

import org.jspecify.annotations.NullMarked;
