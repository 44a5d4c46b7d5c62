package dev.statecheck.model;

/**
 * A request that a handler returns for something to be done once, such as showing a toast. Make it
 * a record or an enum constant, and run it with {@link Feature.Builder#onCommand}.
 */
public interface Command {}
