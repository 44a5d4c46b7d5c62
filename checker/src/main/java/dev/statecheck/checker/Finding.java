package dev.statecheck.checker;

import dev.statecheck.checker.internal.step.finding.FindingData;
import java.util.List;

/** One broken rule, with a shortest way to break it. */
public final class Finding {
  /**
   * One step of a trace, as text.
   *
   * @param action the input
   * @param state the state after it
   */
  public record TraceStep(String action, String state) {}

  private final FindingData finding;

  Finding(FindingData finding) {
    this.finding = finding;
  }

  /** The rule's name, such as {@code dead-end}. */
  public String rule() {
    return finding.rule().id();
  }

  /** What breaks the rule, such as {@code Loading/FetchFailed}. */
  public String subject() {
    return finding.subject();
  }

  /** A sentence that says what is wrong. Its wording may change between releases. */
  public String message() {
    return finding.message();
  }

  /** The steps from the start. For {@code leads-to} they include one turn of the loop. */
  public List<TraceStep> trace() {
    return finding.trace().lines().stream()
        .map(line -> new TraceStep(line.action(), line.state()))
        .toList();
  }

  @Override
  public String toString() {
    return message() + " [" + rule() + "]";
  }
}
