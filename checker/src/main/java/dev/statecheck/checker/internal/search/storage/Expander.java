package dev.statecheck.checker.internal.search.storage;

/** Produces the successors of nodes. Each worker has its own. */
public interface Expander {
  /** The node from which the initial ones are reached. */
  int ROOT = -1;

  /**
   * Gives {@code out} the node's successors, in a fixed order.
   *
   * @param vector the node; all zero for {@link #ROOT}. The expander may change it
   */
  void expand(int node, int[] vector, Chunk out);
}
