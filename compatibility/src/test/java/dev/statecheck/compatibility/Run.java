package dev.statecheck.compatibility;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A line of runs.txt: a command line, and the code that the release exits with. */
record Run(String name, int code, String arguments) {
  static List<Run> listedIn(Path fixtures) throws IOException {
    return Workspace.rows(fixtures.resolve("runs.txt")).stream()
        .map(row -> new Run(row.get(0), Integer.parseInt(row.get(1)), row.get(2)))
        .toList();
  }

  boolean printsJson() {
    return name.endsWith(".json");
  }

  Workspace.Output in(Workspace workspace) {
    return arguments.isEmpty() ? workspace.run() : workspace.run(arguments.split(" "));
  }
}
