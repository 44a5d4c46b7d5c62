package dev.statecheck.checker.internal.semantics.objects;

/**
 * One way in which a move went.
 *
 * @param branch how the environment ended each of its calls
 * @param action what the move counts as
 */
@SuppressWarnings("ArrayRecordComponent") // Attempts are never compared, and no branch is changed.
record Attempt(Move move, int[] branch, Object action, CallResult result) {
  /** The branch of a move that leaves the environment no choice. */
  static final int[] ONLY_BRANCH = {};
}
