package dev.statecheck.checker;

/** What a check concluded. */
public enum Verdict {
  /** The whole graph, within the stated scope, was explored and breaks no rule. */
  VERIFIED,
  /** There is at least one finding. */
  VIOLATED,
  /** There is no finding, but part of the graph was not explored. This is not a pass. */
  INCOMPLETE
}
