package dev.statecheck.faulty;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.Statecheck;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Snapshot;
import dev.statecheck.samples.twophase.Coordinator;
import dev.statecheck.samples.twophase.Manager;
import dev.statecheck.samples.twophase.Manager.State;
import java.util.List;

/** The coordinator commits on two votes out of three. */
final class MajorityCommit {
  @Statecheck
  Spec<Snapshot, Void> spec() {
    return Spec.of(
            Composition.builder("majority-commit")
                .add(Coordinator.needing(2))
                .addInstances(Manager.FEATURE, 3)
                .build())
        .terminal(all -> !(all.get(Coordinator.PEER) instanceof Coordinator.Collecting))
        .invariant(
            "managers agree",
            all -> !all.all(Manager.PEER).containsAll(List.of(State.COMMITTED, State.ABORTED)));
  }
}
