package dev.statecheck.model.internal;

import dev.statecheck.model.Effect;
import dev.statecheck.model.StateScope;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An effect with its types erased. */
@FunctionalInterface
@SuppressWarnings("unchecked") // A site is only started with its own trigger and environment.
public interface Body {
  void run(Object trigger, @Nullable Object environment, StateScope scope) throws Exception;

  @SuppressWarnings("NullAway") // The environment is null only when its type is Void.
  static Body of(Effect<?, ?> effect) {
    var erased = (Effect<Object, Object>) Objects.requireNonNull(effect, "the effect is null");
    return (trigger, environment, scope) -> erased.run(trigger, environment);
  }

  @SuppressWarnings("NullAway") // As above.
  static Body of(Effect.Scoped<?, ?, ?> effect) {
    Objects.requireNonNull(effect, "the effect is null");
    return ((Effect.Scoped<Object, Object, StateScope>) effect)::run;
  }
}
