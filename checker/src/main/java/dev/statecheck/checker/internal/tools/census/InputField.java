package dev.statecheck.checker.internal.tools.census;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A field of the state or the action, as a handler reads it. */
record InputField(String parameter, DeclaredField variable, Function<ObservedStep, Object> owner) {
  String code() {
    return parameter + "." + variable.name() + "()";
  }

  @Nullable Object in(ObservedStep observed) {
    return variable.read().apply(owner.apply(observed));
  }
}
