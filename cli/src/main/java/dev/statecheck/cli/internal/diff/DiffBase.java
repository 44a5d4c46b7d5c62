package dev.statecheck.cli.internal.diff;

import dev.statecheck.cli.internal.command.BadInput;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What {@code --base} and {@code --merge-base} ask to compare with.
 *
 * @param mergeBase whether it is not {@code ref} itself, but the last commit that HEAD shares with
 *     it
 */
record DiffBase(String ref, boolean mergeBase) {
  private static final String WHOLE_HISTORY =
      "`git fetch --unshallow`, or clone the whole history (fetch-depth: 0 on GitHub, GIT_DEPTH: 0 on GitLab)";

  /** {@code warn} hears if the comparison may show changes that are not HEAD's own. */
  String commitIn(Git git, Consumer<String> warn) {
    String commit = git.commit(ref);
    Optional<String> shared = git.mergeBase(commit);
    if (mergeBase) {
      return shared.orElseThrow(() -> noMergeBase(git));
    } else if (shared.isPresent() && !shared.get().equals(commit)) {
      warn.accept(
          "'%s' has commits that HEAD lacks, and their changes show as undone. To leave them out, add --merge-base."
              .formatted(ref));
    } else if (shared.isEmpty() && git.isShallow()) {
      warn.accept(
          "This shallow clone cannot tell whether '%s' has commits that HEAD lacks. If it has, their changes show as undone. To leave them out, add --merge-base and run %s."
              .formatted(ref, WHOLE_HISTORY));
    } else if (shared.isEmpty()) {
      warn.accept("'%s' and HEAD have no commit in common.".formatted(ref));
    }
    return commit;
  }

  private BadInput noMergeBase(Git git) {
    return new BadInput(
        git.isShallow()
            ? "This shallow clone has too little history to find the merge base of '%s' and HEAD. Run %s."
                .formatted(ref, WHOLE_HISTORY)
            : "'%s' and HEAD have no commit in common. Name the branch that this one began from, or leave out --merge-base."
                .formatted(ref));
  }
}
