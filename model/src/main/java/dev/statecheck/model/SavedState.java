package dev.statecheck.model;

import dev.statecheck.model.internal.SavedData;
import dev.statecheck.model.internal.SavedFormat;
import dev.statecheck.model.internal.SavedReader;
import dev.statecheck.model.internal.Wiring;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a feature needs to go on in another process: its state, the commands that have not finished,
 * its timers and, in a composition, the messages in flight. It is immutable.
 *
 * <p>A command has finished once its effect has returned without throwing, and the feature has
 * taken each action that the effect's body dispatched, that it awaits, or that it delays.
 *
 * @param <S> the state type
 */
public final class SavedState<S> {
  /** A timer that a state declares with {@link StateBuilder#after}, and that has not fired. */
  public record Timer(Object action, Instant due) {}

  private final SavedData data;

  SavedState(SavedData data) {
    this.data = data;
  }

  /**
   * Reads what {@link #toMap} gave, after it has been stored and parsed again.
   *
   * @param convert makes a state, command or action of the given class from its parsed form, as
   *     Jackson's {@code convertValue} does. It is given only classes that the feature declares
   * @throws IllegalArgumentException if the map is damaged, has a newer format, or names something
   *     that the feature does not have
   */
  public static <S> SavedState<S> fromMap(
      Feature<S, ?, ?> feature, Map<?, ?> map, BiFunction<Object, Class<?>, ?> convert) {
    Objects.requireNonNull(map, "the map is null");
    Objects.requireNonNull(convert, "the converter is null");
    return new SavedState<>(SavedReader.read(feature.wiring, map, convert));
  }

  /**
   * The form to store: maps, lists, strings and numbers, around the feature's own records. It
   * carries its format's version, and later releases read it.
   *
   * @throws IllegalStateException if it could not be read back, because {@code onCommand} names
   *     only an open supertype of one of the commands
   */
  public Map<String, Object> toMap() {
    SavedFormat.requireReadable(data);
    return SavedFormat.write(data);
  }

  /** The state. */
  @SuppressWarnings("unchecked") // Handlers are typed to return an S.
  public S state() {
    return (S) data.state();
  }

  /** The commands that have not finished, oldest first. */
  public List<Command> commands() {
    return data.commands().stream().map(job -> (Command) job.requireValue()).toList();
  }

  /** The running timers, in the order in which they are due. */
  public List<Timer> timers() {
    return data.timers().stream()
        .map(job -> new Timer(job.requireValue(), job.requireDue()))
        .toList();
  }

  /** A copy to change. A feature that was built a second time has other blocks and effects. */
  SavedData dataFor(Wiring wiring) {
    return data.wiring() == wiring
        ? data.copy()
        : SavedReader.read(wiring, toMap(), (value, type) -> value);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SavedState<?> that
        && SavedFormat.write(data).equals(SavedFormat.write(that.data));
  }

  @Override
  public int hashCode() {
    return data.state().hashCode();
  }

  @Override
  public String toString() {
    return SavedFormat.write(data).toString();
  }
}
