package dev.statecheck.samples.twophase;

import static dev.statecheck.model.Next.to;

import dev.statecheck.model.Feature;
import dev.statecheck.model.Peer;

/** Commits when every manager has voted, unless it runs out of patience first. */
public final class Coordinator {
  public sealed interface State {}

  public record Collecting(int missing) implements State {}

  public record Committed() implements State {}

  public record Aborted() implements State {}

  public record TimeOut() {}

  public record Vote() {}

  public static final Peer<State, TimeOut> PEER =
      Peer.named("coordinator", State.class, TimeOut.class);

  private Coordinator() {}

  /** A coordinator that commits once it has this many votes. */
  public static Feature<State, TimeOut, Void> needing(int votes) {
    return Feature.builder("coordinator", State.class, TimeOut.class)
        .initial(new Collecting(votes))
        .receives(Vote.class)
        .sends(Manager.PEER, Manager.Decision.class)
        .in(
            Collecting.class,
            collecting ->
                collecting
                    .on(
                        Vote.class,
                        (state, vote) ->
                            state.missing() == 1
                                ? to(new Committed(), Manager.PEER.send(Manager.Decision.COMMIT))
                                : to(new Collecting(state.missing() - 1)))
                    .on(
                        TimeOut.class,
                        (state, timeOut) ->
                            to(new Aborted(), Manager.PEER.send(Manager.Decision.ABORT))))
        .ignoreUnhandled(TimeOut.class, Vote.class)
        .build();
  }
}
