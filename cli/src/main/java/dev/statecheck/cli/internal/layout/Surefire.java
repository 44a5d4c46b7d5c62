package dev.statecheck.cli.internal.layout;

import java.util.List;

/**
 * How a module's build runs its tests.
 *
 * @param version of the Surefire plugin, or empty if it is not known
 * @param executions at least one; a class runs if any of them takes it
 */
public record Surefire(String version, List<ClassPatterns> executions) {
  /** What an execution is configured with. An empty list stands for the defaults. */
  public record ClassPatterns(List<String> includes, List<String> excludes) {}
}
