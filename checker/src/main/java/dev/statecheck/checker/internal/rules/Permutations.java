package dev.statecheck.checker.internal.rules;

/** How the edges of a graph that was reduced by symmetry reorder the instances. */
@FunctionalInterface
public interface Permutations {
  /**
   * Given a bit for each instance at the target of an edge with this label, their bits at its
   * source.
   */
  long before(int label, long instances);
}
