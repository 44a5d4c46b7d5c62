package dev.statecheck.samples.twophase;

import dev.statecheck.checker.Channel;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Snapshot;
import dev.statecheck.samples.twophase.Manager.State;

class TwoPhaseTest {
  @Statecheck
  Spec<Snapshot, Void> twoPhase() {
    return Spec.of(TwoPhase.of(3))
        .channel(Manager.PEER, Coordinator.PEER, Channel.delaying(1))
        .channel(Coordinator.PEER, Manager.PEER, Channel.delaying(1))
        .terminal(Coordinator.PEER, state -> !(state instanceof Coordinator.Collecting))
        .terminal(Manager.PEER, State.COMMITTED)
        .terminal(Manager.PEER, State.ABORTED)
        .invariant("managers agree", all -> !(any(all, State.COMMITTED) && any(all, State.ABORTED)))
        .reachable(
            "every manager commits",
            all -> all.all(Manager.PEER).stream().allMatch(State.COMMITTED::equals))
        .fair(Coordinator.TimeOut.class)
        .leadsTo(
            "nobody waits for ever",
            all -> any(all, State.PREPARED),
            all -> !any(all, State.PREPARED));
  }

  private static boolean any(Snapshot all, State state) {
    return all.all(Manager.PEER).contains(state);
  }
}
