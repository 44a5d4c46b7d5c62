package dev.statecheck.model.internal;

import dev.statecheck.model.Effect;
import dev.statecheck.model.StateScope;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An effect with its types erased.
 *
 * @param origin the class of the user's effect; null for a timer
 */
@SuppressWarnings("unchecked") // A site is only started with its own trigger and environment.
public record Body(Effect.Scoped<Object, Object, StateScope> effect, @Nullable Class<?> origin) {
  public static Body of(Effect<?, ?> effect) {
    var erased = (Effect<Object, Object>) Objects.requireNonNull(effect, "the effect is null");
    return new Body(
        (trigger, environment, scope) -> erased.run(trigger, environment), effect.getClass());
  }

  public static Body of(Effect.Scoped<?, ?, ?> effect) {
    Objects.requireNonNull(effect, "the effect is null");
    return new Body((Effect.Scoped<Object, Object, StateScope>) effect, effect.getClass());
  }

  @SuppressWarnings("NullAway") // The environment is null only when its type is Void.
  void run(Object trigger, @Nullable Object environment, StateScope scope) throws Exception {
    effect.run(trigger, environment, scope);
  }
}
