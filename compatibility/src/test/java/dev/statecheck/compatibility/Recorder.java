package dev.statecheck.compatibility;

import dev.statecheck.compatibility.Workspace.Output;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Writes the fixtures that are missing, and confirms runs.txt and changes.txt. {@code
 * .ci/release/record} runs it with only the release on the class path.
 */
public final class Recorder {
  private final Path fixtures;
  private final Path scratch;

  private Recorder(Path fixtures, Path scratch) {
    this.fixtures = fixtures;
    this.scratch = scratch;
  }

  /** Takes the folder of the fixtures, and one for scratch files. */
  public static void main(String[] args) throws Exception {
    Recorder recorder = new Recorder(Path.of(args[0]), Path.of(args[1]));
    recorder.recordStoredFiles();
    recorder.recordHelp();
    recorder.recordRuns();
    recorder.confirmChanges();
  }

  private void recordStoredFiles() throws IOException, ReflectiveOperationException {
    Workspace workspace = workspace();
    require(0, workspace.run("approve", "sound"), "approve");
    require(
        0, workspace.run("approve", "faulty", "--spec", "loader", "--spec", "phones"), "approve");
    // Hidden state leaves a search incomplete, accepted or not.
    require(3, workspace.run("verify", "faulty", "--accept", "known | for now"), "accept");
    Workspace.copyMissing(workspace.folder(), fixtures);
    keep("history.json", workspace.recordHistory());
  }

  private void recordHelp() throws IOException {
    Workspace workspace = workspace();
    Help help = new Help(workspace.run("--help").out());
    keep("help/statecheck.txt", help.text());
    for (String command : help.commands()) {
      keep("help/" + command + ".txt", workspace.run(command, "--help").out());
    }
  }

  private void recordRuns() throws IOException {
    for (Run run : Run.listedIn(fixtures)) {
      Output output = run.in(workspace());
      require(run.code(), output, run);
      if (run.printsJson()) {
        keep("output/" + run.name(), output.out());
      }
    }
  }

  private void confirmChanges() throws IOException {
    for (Change change : Change.listedIn(fixtures)) {
      Workspace workspace = workspace();
      change.applyTo(workspace);
      Output output = change.verifyIn(workspace);
      require(1, output, change);
      if (!output.out().contains("\"unapproved-behaviour\"")) {
        throw new IllegalStateException("The table does not catch " + change);
      }
    }
  }

  private Workspace workspace() throws IOException {
    return Workspace.copyOf(fixtures, Files.createTempDirectory(scratch, "workspace"));
  }

  private void keep(String name, String text) throws IOException {
    Path file = fixtures.resolve(name);
    if (!Files.exists(file)) {
      Files.createDirectories(file.getParent());
      Files.writeString(file, text);
    }
  }

  private static void require(int code, Output output, Object what) {
    if (output.code() != code) {
      throw new IllegalStateException(what + " should exit with " + code + ", but gave " + output);
    }
  }
}
