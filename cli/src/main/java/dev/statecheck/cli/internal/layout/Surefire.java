package dev.statecheck.cli.internal.layout;

import java.util.List;

/**
 * How a module's build runs its tests.
 *
 * @param version of the Surefire plugin, or empty if it is not known
 * @param includes its configured patterns; empty for the defaults
 * @param excludes its configured patterns; empty for the defaults
 */
public record Surefire(String version, List<String> includes, List<String> excludes) {}
