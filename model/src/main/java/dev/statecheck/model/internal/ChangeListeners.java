package dev.statecheck.model.internal;

import dev.statecheck.model.Change;
import dev.statecheck.model.Command;
import dev.statecheck.model.Subscription;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells a store's listeners, and then the subscribers to its states, of what has changed. */
final class ChangeListeners<S> {
  private final LatestState<S> latest;
  private final ErrorReporter errors;
  private final List<Consumer<Change<S>>> listeners = new CopyOnWriteArrayList<>();

  // A composition's listeners hear of a whole step at once.
  private final List<Command> stepCommands = new ArrayList<>();
  private boolean stepHandled;

  ChangeListeners(LatestState<S> latest, ErrorReporter errors) {
    this.latest = latest;
    this.errors = errors;
  }

  Subscription add(Consumer<? super Change<S>> listener) {
    Consumer<Change<S>> guarded =
        change -> {
          try {
            listener.accept(change);
          } catch (Throwable error) {
            errors.report(error);
          }
        };
    listeners.add(guarded);
    return () -> listeners.remove(guarded);
  }

  /** Notes one transition of a composition's step. */
  void addToStep(List<Command> commands) {
    stepCommands.addAll(commands);
    stepHandled = true;
  }

  /** Ends a composition's step; the first has no action. */
  void announceStep(@Nullable Object action, S to) {
    S from = latest.get();
    latest.set(to);
    List<Command> commands = List.copyOf(stepCommands);
    boolean ignored = !stepHandled;
    stepCommands.clear();
    stepHandled = false;
    if (action == null) {
      latest.publish();
    } else {
      announce(from, action, commands, ignored);
    }
  }

  void announce(S from, Object action, List<Command> commands, boolean ignored) {
    if (!listeners.isEmpty()) {
      Change<S> change = Access.get().change(from, action, latest.get(), commands, ignored);
      listeners.forEach(listener -> listener.accept(change));
    }
    latest.publish();
  }
}
