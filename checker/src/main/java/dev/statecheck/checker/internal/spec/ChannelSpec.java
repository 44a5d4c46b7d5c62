package dev.statecheck.checker.internal.spec;

/** A channel from one instance to another, with its bounds. */
public record ChannelSpec(
    int from, int to, int capacity, boolean reorders, int losses, int duplicates) {}
