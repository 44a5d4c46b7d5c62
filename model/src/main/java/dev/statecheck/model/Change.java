package dev.statecheck.model;

import java.util.List;

/**
 * What a store's listeners see: one action and what came of it. For a {@link Composition} it is one
 * whole step, with the action that began it.
 *
 * @param <S> the state type
 */
public final class Change<S> {
  private final S from;
  private final Object action;
  private final S to;
  private final List<Command> commands;
  private final boolean ignored;

  Change(S from, Object action, S to, List<Command> commands, boolean ignored) {
    this.from = from;
    this.action = action;
    this.to = to;
    this.commands = commands;
    this.ignored = ignored;
  }

  /** The state before. */
  public S from() {
    return from;
  }

  /** The action; in a composition an {@link Addressed} one, or an event that features share. */
  public Object action() {
    return action;
  }

  /** The state after. */
  public S to() {
    return to;
  }

  /** The commands that were returned, in order. */
  public List<Command> commands() {
    return commands;
  }

  /** Whether no handler took the action. */
  public boolean ignored() {
    return ignored;
  }

  @Override
  public String toString() {
    String result = ignored ? "ignored" : to + (commands.isEmpty() ? "" : " " + commands);
    return from + " + " + action + " -> " + result;
  }
}
