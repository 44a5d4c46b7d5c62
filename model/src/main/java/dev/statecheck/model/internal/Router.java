package dev.statecheck.model.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The step function of a composition: the order in which its features take their own steps. The
 * live store and the checker both extend it.
 */
public abstract class Router {
  private record Message(int to, Object action) {}

  protected final Wiring wiring;
  private final ArrayDeque<Message> messages = new ArrayDeque<>(4);
  private final BitSet unstarted = new BitSet();
  private final BitSet toRestart = new BitSet();

  protected Router(Wiring wiring) {
    this.wiring = wiring;
  }

  /** Null for a child that is not running. */
  protected abstract @Nullable Object stateOf(int part);

  protected abstract void startPart(int part, Object state);

  protected abstract void stopPart(int part);

  protected abstract void stepPart(int part, Object action);

  /** Hears of each message; returning true keeps it from being delivered in this step. */
  protected abstract boolean holds(int from, int to, Object action);

  /** The action was for a child that is not running. */
  protected abstract void absent(int part, Object action);

  /** Working out a child's initial state failed, and it does not run. */
  protected abstract void failedToStart(int child, Throwable error);

  /** The step is cut short; {@code action} was the next message. */
  protected abstract void endless(int part, Object action);

  /** The first step. {@link #stateOf} must already give the initial states. */
  public final void enter() {
    int size = wiring.parts().size();
    unstarted.set(0, size);
    for (int part = 0; part < size; part++) {
      Object state = stateOf(part);
      if (unstarted.get(part) && state != null) {
        start(part, state);
      }
    }
    settle();
  }

  /** One step, which gives {@code action} to each of {@code parts} before any message. */
  public final void deliver(int[] parts, Object action) {
    for (int part : parts) {
      turn(part, action);
    }
    settle();
  }

  /** One step, which gives {@code action} to one part. */
  public final void deliver(int part, Object action) {
    turn(part, action);
    settle();
  }

  /** Ends a step in which {@code part} has already taken its own. */
  protected final void resume(int part) {
    adjustChildren(part);
    settle();
  }

  /** The last step. */
  public final void leave() {
    for (int part = wiring.parts().size() - 1; part >= 0; part--) {
      stop(part);
    }
  }

  /** To be told of each move, so that a child restarts even if its parent comes straight back. */
  public final void moved(int part, Object from, Object to) {
    for (int child : wiring.childrenOf(part)) {
      if (parentOf(child).restartsChild(from, to)) {
        toRestart.set(child);
      }
    }
  }

  /** To be told of each message that a handler returned. */
  public final void send(int from, Send message) {
    for (int to : wiring.partsOf(message.to())) {
      if (!holds(from, to, message.action())) {
        messages.add(new Message(to, message.action()));
      }
    }
  }

  private void settle() {
    for (int count = 1; !messages.isEmpty(); count++) {
      Message message = messages.remove();
      if (count == Stepper.MAX_ACTIONS) {
        messages.clear();
        endless(message.to, message.action);
        return;
      }
      turn(message.to, message.action);
    }
  }

  private void turn(int part, Object action) {
    if (stateOf(part) == null) {
      absent(part, action);
    } else {
      stepPart(part, action);
      adjustChildren(part);
    }
  }

  private void start(int part, Object state) {
    unstarted.clear(part);
    startPart(part, state);
    adjustChildren(part);
  }

  private void adjustChildren(int part) {
    int[] children = wiring.childrenOf(part);
    for (int i = children.length - 1; i >= 0; i--) {
      if (toRestart.get(children[i])) {
        stop(children[i]);
      }
    }
    for (int child : children) {
      if (toRestart.get(child)) {
        toRestart.clear(child);
        Object state = initialState(child, part);
        if (state != null) {
          Arrays.stream(wiring.childrenOf(child)).forEach(toRestart::set);
          start(child, state);
        }
      }
    }
  }

  private @Nullable Object initialState(int child, int parent) {
    try {
      return parentOf(child).childState(stateOf(parent));
    } catch (RuntimeException | AssertionError error) {
      failedToStart(child, error);
      return null;
    }
  }

  private void stop(int part) {
    int[] children = wiring.childrenOf(part);
    for (int i = children.length - 1; i >= 0; i--) {
      stop(children[i]);
    }
    if (stateOf(part) != null) {
      unstarted.clear(part);
      stopPart(part);
    }
  }

  private Parent parentOf(int child) {
    return Objects.requireNonNull(wiring.parts().get(child).parent());
  }
}
