package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.search.Review;
import java.time.Duration;

/** Makes a mutable object's verdict depend on the search for hidden state. */
record HiddenState(ObjectFeature replays) implements Review {
  @Override
  public Remarks review(StateGraph graph, boolean whole, Duration timeout) {
    return new HiddenStateSearch(replays, graph, whole).run(timeout);
  }
}
