package dev.statecheck.samples.twophase;

import static dev.statecheck.model.Next.to;

import dev.statecheck.model.Feature;
import dev.statecheck.model.Peer;

/** A resource manager. Once it has voted, only the coordinator can decide for it. */
public final class Manager {
  public enum State {
    WORKING,
    PREPARED,
    COMMITTED,
    ABORTED
  }

  public enum Action {
    PREPARE,
    GIVE_UP
  }

  public enum Decision {
    COMMIT,
    ABORT
  }

  public static final Peer<State, Action> PEER = Peer.named("manager", State.class, Action.class);

  public static final Feature<State, Action, Void> FEATURE =
      Feature.builder("manager", State.class, Action.class)
          .initial(State.WORKING)
          .receives(Decision.class)
          .sends(Coordinator.PEER, Coordinator.Vote.class)
          .in(
              State.WORKING,
              working ->
                  working
                      .on(
                          Action.PREPARE,
                          (state, prepare) ->
                              to(State.PREPARED, Coordinator.PEER.send(new Coordinator.Vote())))
                      .on(Action.GIVE_UP, State.ABORTED)
                      .on(Decision.ABORT, State.ABORTED))
          .in(
              State.PREPARED,
              prepared ->
                  prepared.on(Decision.COMMIT, State.COMMITTED).on(Decision.ABORT, State.ABORTED))
          .in(State.ABORTED, aborted -> aborted.ignore(Decision.ABORT))
          .ignoreUnhandled(Action.class)
          .build();

  private Manager() {}
}
