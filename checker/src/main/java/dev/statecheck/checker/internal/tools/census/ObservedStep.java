package dev.statecheck.checker.internal.tools.census;

/**
 * One action in one state.
 *
 * @param instance the instance of a composition that it is addressed to; otherwise -1
 * @param to the state afterwards, which is {@code from} unless the action was taken
 */
record ObservedStep(Object from, int instance, Object action, ActionResult result, Object to) {
  enum ActionResult {
    TAKEN,
    REFUSED,
    THROWS,
    PAST_A_BOUND
  }
}
