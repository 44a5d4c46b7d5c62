package dev.statecheck.checker.internal.step;

/**
 * The bound that a step would cross.
 *
 * @param onCalls whether it is the bound on unanswered calls
 */
public record Cut(String bound, boolean onCalls) {}
