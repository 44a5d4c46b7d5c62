package dev.statecheck.model;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a handler decides: the next state, and the commands to run.
 *
 * @param <S> the state type
 */
public final class Next<S> {
  private final @Nullable S state;
  private final List<Command> commands;

  private Next(@Nullable S state, List<Command> commands) {
    this.state = state;
    this.commands = commands;
  }

  /** Moves to {@code state}, then runs {@code commands} in order. */
  public static <S> Next<S> to(S state, Command... commands) {
    Objects.requireNonNull(state, "to(null): give a state, or return stay()");
    return new Next<>(state, listOf(commands));
  }

  /** Keeps the current state, and runs {@code commands} in order. */
  public static <S> Next<S> stay(Command... commands) {
    return new Next<>(null, listOf(commands));
  }

  private static List<Command> listOf(Command[] commands) {
    for (Command command : commands) {
      Objects.requireNonNull(command, "a command is null");
    }
    return commands.length == 0 ? List.of() : List.of(commands);
  }

  /** The state to move to; empty for {@link #stay}. */
  public Optional<S> state() {
    return Optional.ofNullable(state);
  }

  /** The commands, in the order in which they run. */
  public List<Command> commands() {
    return commands;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Next<?> next
        && Objects.equals(state, next.state)
        && commands.equals(next.commands);
  }

  @Override
  public int hashCode() {
    return Objects.hash(state, commands);
  }

  @Override
  public String toString() {
    return (state == null ? "stay" : "to " + state) + (commands.isEmpty() ? "" : " " + commands);
  }
}
