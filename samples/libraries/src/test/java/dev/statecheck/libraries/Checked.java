package dev.statecheck.libraries;

import dev.statecheck.checker.Checker;
import dev.statecheck.checker.Finding;
import dev.statecheck.checker.Result;
import dev.statecheck.checker.Spec;
import java.time.Duration;
import java.util.List;

/** These tests expect findings, so they run the checker themselves. */
final class Checked {
  /** True in the build's second run of the tests, which has the releases with the fixes. */
  static final boolean FIXED_RELEASES = Boolean.getBoolean("fixedReleases");

  private Checked() {}

  static Result check(Spec<?, ?> spec) {
    return Checker.standard().timeout(Duration.ofMinutes(10)).check(spec);
  }

  /** Each as its message and the steps of its trace. */
  static List<String> findings(Result result) {
    return result.findings().stream()
        .map(
            one ->
                one.message() + " " + one.trace().stream().map(Finding.TraceStep::action).toList())
        .toList();
  }
}
