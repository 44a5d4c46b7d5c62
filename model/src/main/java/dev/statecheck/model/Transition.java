package dev.statecheck.model;

/**
 * What triggers a transition effect.
 *
 * @param from the state before
 * @param action the action that was handled
 * @param to the state after
 */
public record Transition<F, X, T>(F from, X action, T to) {}
