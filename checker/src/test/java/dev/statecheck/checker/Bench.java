package dev.statecheck.checker;

import static dev.statecheck.model.Next.stay;
import static dev.statecheck.model.Next.to;

import dev.statecheck.model.Effect;
import dev.statecheck.model.Feature;
import dev.statecheck.model.StateScope;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Small features for trying one thing at a time. */
final class Bench {
  private Bench() {}

  enum Light {
    RED,
    GREEN
  }

  enum Push {
    PUSH
  }

  enum Nothing {}

  record Counter(int count) {}

  /** What an effect has dispatched, in order. */
  record Heard(List<Object> values) {}

  record Said(Object value) {}

  /** A light that PUSH switches back and forth. */
  static <E> Feature.Builder<Light, Push, E> light(String name, Class<E> environment) {
    return Feature.builder(name, Light.class, Push.class, environment)
        .initial(Light.RED)
        .in(
            Light.class,
            any ->
                any.on(
                    Push.PUSH, (state, push) -> to(state == Light.RED ? Light.GREEN : Light.RED)));
  }

  static Feature.Builder<Light, Push, Void> light() {
    return light("light", Void.class);
  }

  static Spec<Counter, Void> counter(UnaryOperator<Integer> next) {
    return Spec.ofReducer(
        "counter",
        Counter.class,
        new Counter(0),
        Push.class,
        (state, push) -> new Counter(next.apply(state.count())));
  }

  /**
   * A feature that runs {@code effect} once, and remembers each {@link Said} that it dispatches.
   */
  static <E> Feature<Heard, Nothing, E> listener(
      Class<E> environment, Effect.Scoped<Heard, E, StateScope> effect) {
    return Feature.builder("effect", Heard.class, Nothing.class, environment)
        .initial(new Heard(List.of()))
        .privateActions(Said.class)
        .in(
            Heard.class,
            heard ->
                heard
                    .effect(effect)
                    // So that Said is never an unused action.
                    .effect((state, env, scope) -> scope.dispatch(new Said(Nothing.class)))
                    .on(
                        Said.class,
                        (state, said) ->
                            said.value() == Nothing.class
                                ? stay()
                                : to(
                                    new Heard(
                                        Stream.concat(
                                                state.values().stream(), Stream.of(said.value()))
                                            .toList()))))
        .build();
  }

  static <E> Spec<Heard, E> running(
      Class<E> environment, Effect.Scoped<Heard, E, StateScope> effect) {
    return Spec.of(listener(environment, effect)).terminal(heard -> true);
  }

  static Heard heard(Object... values) {
    return new Heard(Arrays.asList(values));
  }
}
