package dev.statecheck.cli.internal.diff;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.statecheck.checker.internal.tools.table.TableFolder;
import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.command.CommandContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** Reads from the repository that a folder is in. It changes nothing there. */
final class Git {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record GitOutput(int code, byte[] out, String err) {
    String text() {
      return new String(out, UTF_8).strip();
    }
  }

  private final Path folder;
  private final CommandContext context;

  Git(Path folder, CommandContext context) {
    this.folder = folder;
    this.context = context;
  }

  /** The commit that {@code ref} names. */
  String commit(String ref) {
    if (ref.isBlank() || ref.startsWith("-")) {
      throw new BadInput("--base takes a branch, tag or commit, not '" + ref + "'.");
    }
    GitOutput found = run("rev-parse", "--verify", "--quiet", ref + "^{commit}");
    if (found.code == 0 && !found.text().startsWith("^")) {
      return found.text();
    }
    GitOutput shallow = run("rev-parse", "--is-shallow-repository");
    if (shallow.code != 0) {
      throw new BadInput(
          "--base needs a git repository, but git cannot read one at %s: %s\nTo compare two table files, run `statecheck diff OLD NEW`."
              .formatted(context.display(folder), shallow.err));
    }
    if (shallow.text().equals("true")) {
      throw new BadInput(
          "This shallow clone has no '%s'. Run `%s`, or clone the whole history (fetch-depth: 0 on GitHub, GIT_DEPTH: 0 on GitLab)."
              .formatted(ref, fetchFor(ref)));
    }
    List<String> branches =
        run("for-each-ref", "--count=8", "--sort=-committerdate", "--format=%(refname:short)")
            .text()
            .lines()
            .toList();
    throw new BadInput(
        "git knows no commit '%s'. %s"
            .formatted(
                ref,
                branches.isEmpty()
                    ? "The repository has no branch yet; commit the tables first."
                    : "Check the name, or run `git fetch`. The latest branches and tags are: "
                        + String.join(", ", branches)
                        + "."));
  }

  private static String fetchFor(String ref) {
    String branch = ref.replaceFirst("^origin/", "");
    if (ref.matches("\\p{XDigit}{40,64}")) {
      return "git fetch --depth=1 origin " + ref;
    } else if (ref.matches("\\p{XDigit}{7,}") || !branch.matches("\\w[\\w./-]*")) {
      return "git fetch --unshallow";
    }
    return "git fetch --depth=1 origin %s:refs/%s/%s"
        .formatted(branch, branch.equals(ref) ? "heads" : "remotes", ref);
  }

  /**
   * The last commit that HEAD shares with {@code commit}. It is empty if there is none, or if a
   * shallow clone lacks the history to be sure.
   */
  Optional<String> mergeBase(String commit) {
    // The object names its parents even where a shallow clone has cut them off, as it does with
    // the merge that a CI server checks out.
    Stream<String> header =
        run("cat-file", "commit", "HEAD").text().lines().takeWhile(line -> !line.isEmpty());
    if (header.anyMatch(("parent " + commit)::equals)) {
      return Optional.of(commit);
    }
    GitOutput found = run("merge-base", commit, "HEAD");
    if (found.code != 0) {
      return Optional.empty();
    }
    String shared = found.text();
    // Where history is cut above that commit, a later one may be shared too.
    boolean unsure =
        !shared.equals(commit)
            && isShallow()
            && require("rev-list", "--max-parents=0", commit, "HEAD", "^" + shared, "--").length
                > 0;
    return unsure ? Optional.empty() : Optional.of(shared);
  }

  boolean isShallow() {
    return run("rev-parse", "--is-shallow-repository").text().equals("true");
  }

  /** The tables under the folder at {@code commit}: where each would lie, and its object's name. */
  Map<Path, String> tables(String commit) {
    Map<Path, String> tables = new TreeMap<>();
    for (String entry : new String(require("ls-tree", "-r", "-z", commit), UTF_8).split("\0", -1)) {
      if (entry.endsWith(TableFolder.SUFFIX) && entry.startsWith("100")) {
        int tab = entry.indexOf('\t');
        String object = entry.substring(entry.lastIndexOf(' ', tab) + 1, tab);
        tables.put(folder.resolve(entry.substring(tab + 1)), object);
      }
    }
    return tables;
  }

  byte[] read(String object) {
    return require("cat-file", "blob", object);
  }

  private byte[] require(String... arguments) {
    GitOutput result = run(arguments);
    if (result.code != 0) {
      throw new BadInput("`git " + String.join(" ", arguments) + "` failed: " + result.err);
    }
    return result.out;
  }

  private GitOutput run(String... arguments) {
    List<String> command = new ArrayList<>(List.of("git"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().putAll(context.environment());
    // In a hook these are set, and would make git take any folder for the top of the work tree.
    builder.environment().keySet().removeAll(List.of("GIT_DIR", "GIT_WORK_TREE"));
    try {
      Process git = builder.start();
      git.getOutputStream().close();
      FutureTask<byte[]> err = new FutureTask<>(git.getErrorStream()::readAllBytes);
      new Thread(err, "git errors").start();
      byte[] out = git.getInputStream().readAllBytes();
      return new GitOutput(git.waitFor(), out, new String(err.get(), UTF_8).strip());
    } catch (IOException | ExecutionException e) {
      throw new BadInput(
          "--base needs git, which cannot be run: " + e.getMessage() + ". Put it on the PATH.", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BadInput("Interrupted while waiting for git.", e);
    }
  }
}
