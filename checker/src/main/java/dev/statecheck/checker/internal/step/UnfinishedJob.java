package dev.statecheck.checker.internal.step;

import dev.statecheck.model.internal.Site;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A command that would run again after a restart, or a timer that would fire again because its
 * handler threw.
 *
 * @param key tells one command from another, as the search does
 * @param runs what is left of its effect; none if it has failed, and so never finishes in this
 *     process
 * @param open how many actions it waits to see taken
 */
public record UnfinishedJob(
    Site site, Object value, Object key, List<RunningEffect> runs, int open) {
  public boolean hasFailed() {
    return runs.isEmpty();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof UnfinishedJob job
        && site.equals(job.site)
        && key.equals(job.key)
        && runs.equals(job.runs)
        && open == job.open;
  }

  @Override
  public int hashCode() {
    return Objects.hash(site, key, runs, open);
  }
}
