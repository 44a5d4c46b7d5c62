import dev.statecheck.checker.*;
import java.util.*;

/** A reducer over collections, with refusals and a bound. */
public class Basket {
  public enum Fruit { FIG, PLUM }
  public record State(Map<Fruit, Integer> counts, List<Fruit> recent, boolean gift) {}
  public sealed interface Action {}
  public record Put(Fruit fruit) implements Action {}
  public record Wrap(boolean gift) implements Action {}
  public record Empty() implements Action {}

  static final State EMPTY = new State(Map.of(), List.of(), false);

  static State reduce(State state, Action action) {
    if (action instanceof Put put) {
      Map<Fruit, Integer> counts = new TreeMap<>(state.counts());
      counts.merge(put.fruit(), 1, Integer::sum);
      return new State(counts, List.of(put.fruit()), state.gift());
    }
    if (state.counts().isEmpty()) {
      return state;
    }
    return action instanceof Wrap wrap ? new State(state.counts(), state.recent(), wrap.gift()) : EMPTY;
  }

  @Statecheck
  Spec<State, Void> spec() {
    return Spec.ofReducer("basket", State.class, EMPTY, Action.class, Basket::reduce)
        .bound("two fruits", state -> state.counts().values().stream().mapToInt(n -> n).sum() <= 2);
  }
}
