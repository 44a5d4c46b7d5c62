package dev.statecheck.checker.internal.objects;

import dev.statecheck.checker.internal.graph.StateGraph;
import dev.statecheck.checker.internal.verification.Review;
import java.time.Duration;

/** Makes a mutable object's verdict depend on the search for hidden state. */
record HiddenState(Replays replays) implements Review {
  @Override
  public Remarks review(StateGraph graph, boolean whole, Duration timeout) {
    return new HiddenStateSearch(replays, graph, whole).run(timeout);
  }
}
