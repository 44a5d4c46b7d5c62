package dev.statecheck.model.internal;

import org.jspecify.annotations.Nullable;

/** What a state does about an action: ask a handler or, without one, ignore it on purpose. */
public record Reaction(Kind state, Kind action, @Nullable Handler handler, Location location) {}
