package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import org.jspecify.annotations.Nullable;

/**
 * Where a finding was seen: at {@code node} itself, or on a step from it.
 *
 * @param length the steps in its trace
 */
public record FoundAt(FindingData finding, int length, int node, @Nullable Step step) {
  boolean isBefore(int otherLength, int otherNode) {
    return length < otherLength || (length == otherLength && node <= otherNode);
  }
}
