package dev.statecheck.checker.internal.value.coverage;

import dev.statecheck.model.internal.Location;

/**
 * Code that did not run.
 *
 * @param what it is, such as "a catch block"; empty for a whole line
 * @param method the one in the source that has it, as {@code Class.method}; empty for a lambda that
 *     was declared outside those that ran
 */
public record MissedCode(Location location, String what, String method) {}
