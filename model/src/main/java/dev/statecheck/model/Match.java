package dev.statecheck.model;

import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Kinds;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/**
 * An exhaustive mapping over a sealed type or an enum, for Java versions without pattern switches.
 *
 * <pre>{@code
 * Function<State, String> label =
 *     match(State.class, String.class)
 *         .when(Loading.class, loading -> "Loading…")
 *         .when(Loaded.class, loaded -> loaded.items().size() + " items")
 *         .build();
 * }</pre>
 *
 * @param <S> the type to match on
 * @param <R> the result
 */
public final class Match<S, R> {
  private record Case<R>(Kind kind, Function<Object, ? extends R> mapping) {}

  private final Class<S> type;
  private final List<Case<R>> cases = new ArrayList<>();

  private Match(Class<S> type) {
    this.type = type;
  }

  /** Starts a mapping over {@code type}, which may be a state type or a sub-type of one. */
  public static <S, R> Match<S, R> match(Class<S> type) {
    Kinds.requireClosed(type, "match");
    return new Match<>(type);
  }

  /** As {@link #match(Class)}; {@code resultType} only spares you the type arguments. */
  public static <S, R> Match<S, R> match(Class<S> type, Class<R> resultType) {
    return match(type);
  }

  /** Maps the values of {@code kind}. The most specific case wins. */
  public <T extends S> Match<S, R> when(Class<T> kind, Function<? super T, ? extends R> mapping) {
    cases.add(new Case<>(Kind.of(kind), value -> mapping.apply(kind.cast(value))));
    return this;
  }

  /** Maps one enum constant. */
  public Match<S, R> when(S constant, Function<? super S, ? extends R> mapping) {
    cases.add(new Case<>(Kind.ofConstant(constant), value -> mapping.apply(type.cast(value))));
    return this;
  }

  /**
   * Finishes the mapping.
   *
   * @throws IllegalStateException naming each case that is missing, or one that is there twice
   */
  public Function<S, R> build() {
    Kinds kinds = Kinds.of(List.of(type));
    List<Case<R>> chosen = new ArrayList<>();
    List<String> missing = new ArrayList<>();
    for (Kind leaf : kinds.leaves()) {
      List<Case<R>> best =
          Kind.mostSpecific(cases.stream().filter(c -> c.kind.covers(leaf)).toList(), Case::kind);
      if (best.size() > 1) {
        throw new IllegalStateException(
            "The match over %s has two equally specific cases for %s. Remove one, or add a case for %2$s itself."
                .formatted(type.getSimpleName(), kinds.name(leaf)));
      }
      if (best.isEmpty()) {
        missing.add(kinds.name(leaf));
      }
      chosen.addAll(best);
    }
    if (!missing.isEmpty()) {
      throw new IllegalStateException(
          "The match over %s has no case for %s. Add .when(…) for each."
              .formatted(type.getSimpleName(), String.join(", ", missing)));
    }
    return value ->
        chosen
            .get(kinds.indexOf(Objects.requireNonNull(value, "cannot match null")))
            .mapping
            .apply(value);
  }
}
