package dev.statecheck.compatibility;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A line of changes.txt: an edit to a sound program, which its approved table must catch. */
record Change(String program, String spec, String before, String after) {
  static List<Change> listedIn(Path fixtures) throws IOException {
    return Workspace.rows(fixtures.resolve("changes.txt")).stream()
        .map(row -> new Change(row.get(0), row.get(1), row.get(2), row.get(3)))
        .toList();
  }

  String file() {
    return "sound/" + program + ".java";
  }

  void applyTo(Workspace workspace) throws IOException {
    workspace.replace(file(), before, after);
  }

  Workspace.Output verifyIn(Workspace workspace) {
    return workspace.run("verify", file(), "--spec", spec, "--format", "json");
  }
}
