package dev.statecheck.checker.internal.step.finding;

import java.util.List;

/**
 * What a test of the graph against the code adds to the report.
 *
 * @param gaps why the graph cannot be trusted
 */
public record Remarks(
    List<FindingData> findings, List<Gap> gaps, List<String> bounds, List<String> notes) {}
