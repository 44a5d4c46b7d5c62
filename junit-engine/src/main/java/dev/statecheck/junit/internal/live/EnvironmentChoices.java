package dev.statecheck.junit.internal.live;

import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.model.internal.Address;
import java.util.List;

/** Decides what the outside world says in the middle of a step. */
public interface EnvironmentChoices {
  /** How a call ends. */
  Outcome outcome(EnvCall call);

  /** The states, from {@code fewest} to {@code most}, that a feature run alone reads of a peer. */
  List<Object> read(Address peer, int fewest, int most);
}
