/** Checks one spec from start to finish: search, rules and report, under a watchdog. */
@NullMarked
package dev.statecheck.checker.internal.verification;

import org.jspecify.annotations.NullMarked;
