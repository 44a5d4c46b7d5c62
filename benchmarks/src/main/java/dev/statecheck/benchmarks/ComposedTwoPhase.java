package dev.statecheck.benchmarks;

import dev.statecheck.checker.Channel;
import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Snapshot;
import dev.statecheck.samples.twophase.Coordinator;
import dev.statecheck.samples.twophase.Manager;
import dev.statecheck.samples.twophase.Manager.State;
import dev.statecheck.samples.twophase.TwoPhase;
import java.util.List;

/** The sample's two-phase commit, as large as the environment variable MANAGERS says. */
final class ComposedTwoPhase {
  private static final int MANAGERS =
      Integer.parseInt(System.getenv().getOrDefault("MANAGERS", "3"));

  @Statecheck
  Spec<Snapshot, Void> plain() {
    return spec(MANAGERS);
  }

  @Statecheck
  Spec<Snapshot, Void> symmetric() {
    return spec(MANAGERS).named("two-phase-symmetric").symmetric(Manager.PEER);
  }

  private static Spec<Snapshot, Void> spec(int managers) {
    return Spec.of(TwoPhase.of(managers))
        .channel(Manager.PEER, Coordinator.PEER, Channel.delaying(1))
        .channel(Coordinator.PEER, Manager.PEER, Channel.delaying(1))
        .terminal(Coordinator.PEER, state -> !(state instanceof Coordinator.Collecting))
        .terminal(Manager.PEER, State.COMMITTED)
        .terminal(Manager.PEER, State.ABORTED)
        .invariant("managers agree", cluster -> agree(cluster.all(Manager.PEER)));
  }

  private static boolean agree(List<State> managers) {
    return !(managers.contains(State.COMMITTED) && managers.contains(State.ABORTED));
  }
}
