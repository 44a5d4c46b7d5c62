package dev.statecheck.model.internal;

import java.util.function.Function;

/** A field of the states of {@code owner} that is a nested state. */
public record Nested(Kind owner, Kinds variants, Function<Object, ?> field, Location location) {}
