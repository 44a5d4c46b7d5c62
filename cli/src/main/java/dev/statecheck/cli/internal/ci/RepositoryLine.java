package dev.statecheck.cli.internal.ci;

/**
 * A line as a CI server names it.
 *
 * @param path from the repository's root, with forward slashes
 * @param line from 1
 */
record RepositoryLine(String path, int line) {
  RepositoryLine {
    line = Math.max(1, line);
  }
}
