package dev.statecheck.model;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a handler decides: the next state, and the commands to run.
 *
 * @param <S> the state type
 */
public final class Next<S> {
  private enum Verb {
    TO,
    STAY,
    REENTER,
    REFUSE
  }

  private static final Next<?> REFUSAL = new Next<>(Verb.REFUSE, null, List.of());

  private final @Nullable S state;
  private final List<Command> commands;
  private final Verb verb;

  private Next(Verb verb, @Nullable S state, List<Command> commands) {
    this.verb = verb;
    this.state = state;
    this.commands = commands;
  }

  /** Moves to {@code state}, then runs {@code commands} in order. */
  public static <S> Next<S> to(S state, Command... commands) {
    Objects.requireNonNull(state, "to(null): give a state, or return stay()");
    return new Next<>(Verb.TO, state, listOf(commands));
  }

  /** Keeps the current state, and runs {@code commands} in order. */
  public static <S> Next<S> stay(Command... commands) {
    return new Next<>(Verb.STAY, null, listOf(commands));
  }

  /**
   * As {@link #to}, but leaves the state's innermost {@code in} blocks and enters them again, so
   * that their effects and timers restart. Those of its base states go on.
   */
  public static <S> Next<S> reenter(S state, Command... commands) {
    Objects.requireNonNull(state, "reenter(null): give a state");
    return new Next<>(Verb.REENTER, state, listOf(commands));
  }

  /**
   * Says no to the action, as if the state ignored it: there is no transition, and no effect runs.
   */
  @SuppressWarnings("unchecked") // It holds no state.
  public static <S> Next<S> refuse() {
    return (Next<S>) REFUSAL;
  }

  boolean reenters() {
    return verb == Verb.REENTER;
  }

  private static List<Command> listOf(Command[] commands) {
    for (Command command : commands) {
      Objects.requireNonNull(command, "a command is null");
    }
    return commands.length == 0 ? List.of() : List.of(commands);
  }

  /** The state to move to; empty for {@link #stay} and {@link #refuse}. */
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
        && verb == next.verb
        && Objects.equals(state, next.state)
        && commands.equals(next.commands);
  }

  @Override
  public int hashCode() {
    return Objects.hash(state, commands);
  }

  @Override
  public String toString() {
    return verb.name().toLowerCase(Locale.ROOT)
        + (state == null ? "" : " " + state)
        + (commands.isEmpty() ? "" : " " + commands);
  }
}
