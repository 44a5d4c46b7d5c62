package dev.statecheck.model;

import dev.statecheck.model.internal.HistoryJson;
import dev.statecheck.model.internal.Wiring;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.List;
import java.util.function.Consumer;

/**
 * A store's listener that remembers its latest changes, for {@code statecheck report --history} to
 * step through. It is thread-safe. Use one for each store.
 *
 * <pre>{@code
 * History history = History.of(FEATURE);
 * Store<State, Action> store = Store.builder(FEATURE, environment).listener(history).start();
 * // later, as when something has gone wrong:
 * Files.writeString(Path.of("run.json"), history.toJson());
 * }</pre>
 */
public final class History implements Consumer<Change<?>> {
  private static final int DEFAULT_CAPACITY = 1_000;

  private final Wiring wiring;
  private final int capacity;
  private final ArrayDeque<HistoryJson.Entry> entries = new ArrayDeque<>();
  private long dropped;

  private History(Wiring wiring, int capacity) {
    this.wiring = wiring;
    this.capacity = capacity;
  }

  /** A history of the latest 1,000 changes of a store that runs {@code feature}. */
  public static History of(Feature<?, ?, ?> feature) {
    return of(feature, DEFAULT_CAPACITY);
  }

  /** A history of the latest {@code capacity} changes of a store that runs {@code feature}. */
  public static History of(Feature<?, ?, ?> feature, int capacity) {
    if (capacity < 1) {
      throw new IllegalArgumentException(
          "A history must hold 1 change or more, not " + capacity + ".");
    }
    return new History(feature.wiring, capacity);
  }

  /**
   * Remembers {@code change} and the time, and forgets the oldest change if there is no room.
   *
   * @throws IllegalArgumentException if it comes from a store of another feature
   */
  @Override
  public void accept(Change<?> change) {
    if (!isOwn(change.to())) {
      throw new IllegalArgumentException(
          "This is a history of '%s', which has no such %s. Give History.of the feature that the store runs."
              .formatted(wiring.name(), change.to().getClass().getSimpleName()));
    }
    synchronized (entries) {
      if (entries.size() == capacity) {
        entries.remove();
        dropped++;
      }
      entries.add(new HistoryJson.Entry(Instant.now(), change));
    }
  }

  private boolean isOwn(Object state) {
    return wiring.composed()
        ? state instanceof Snapshot snapshot && wiring.hasSameLabels(snapshot.wiring)
        : wiring.instances().get(0).definition().stateType().isInstance(state);
  }

  /**
   * The changes so far, as JSON with a {@code formatVersion}. States, actions and commands appear
   * as their {@code toString} has them, so override that to keep a secret out.
   */
  public String toJson() {
    List<HistoryJson.Entry> copy;
    long forgotten;
    synchronized (entries) {
      copy = List.copyOf(entries);
      forgotten = dropped;
    }
    return new HistoryJson(wiring).write(copy, forgotten);
  }
}
