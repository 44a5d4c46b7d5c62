import static dev.statecheck.model.Next.to;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Feature;

/** A count whose last state lies beyond any search. */
public final class Endless {
  public sealed interface State {}

  public record Counting(long clicks) implements State {}

  public record Full() implements State {}

  public record Click() {}

  static final Feature<State, Click, Void> FEATURE =
      Feature.builder("endless", State.class, Click.class)
          .initial(new Counting(0))
          .in(Counting.class, counting -> counting.on(Click.class, (state, click) ->
              to(state.clicks() == Long.MAX_VALUE ? new Full() : new Counting(state.clicks() + 1))))
          .build();

  @Statecheck
  Spec<State, Void> endless() {
    return Spec.of(FEATURE);
  }
}
