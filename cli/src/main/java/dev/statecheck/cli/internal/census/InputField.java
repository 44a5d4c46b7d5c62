package dev.statecheck.cli.internal.census;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A field of the state or the action, as a handler reads it. */
record InputField(String code, Variable variable, Function<Reached.Sample, Object> owner) {
  @Nullable Object in(Reached.Sample sample) {
    return variable.read().apply(owner.apply(sample));
  }
}
