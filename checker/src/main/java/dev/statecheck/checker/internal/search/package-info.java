/** Checks one spec from start to finish: search, rules and report, under a watchdog. */
@NullMarked
package dev.statecheck.checker.internal.search;

import org.jspecify.annotations.NullMarked;
