package dev.statecheck.model.internal;

import dev.statecheck.model.Command;
import dev.statecheck.model.Peer;

/** The command that {@link Peer#send} makes. */
public record Send(Address to, Object action) implements Command {
  @Override
  public String toString() {
    return "send " + action + " to " + to;
  }
}
