package dev.statecheck.samples.retransmit;

import dev.statecheck.model.Addressed;
import dev.statecheck.model.Composition;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Snapshot;

/** The protocol as a whole. */
public final class Retransmit {
  public static final Feature<Snapshot, Addressed, Void> FEATURE =
      Composition.builder("retransmit").add(Sender.FEATURE).add(Receiver.feature()).build();

  private Retransmit() {}
}
