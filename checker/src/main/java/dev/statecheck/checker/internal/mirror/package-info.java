/**
 * Records made at run time for an object's fields and calls, which every tool can then treat as it
 * treats a feature's own.
 */
@NullMarked
package dev.statecheck.checker.internal.mirror;

import org.jspecify.annotations.NullMarked;
