package dev.statecheck.model.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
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
  protected abstract @Nullable Object stateOf(int instance);

  protected abstract void startInstance(int instance, Object state);

  protected abstract void stopInstance(int instance);

  protected abstract void stepInstance(int instance, Object action);

  /** Hears of each message; returning true keeps it from being delivered in this step. */
  protected abstract boolean holds(int from, int to, Object action);

  /** The action was for a child that is not running. */
  protected abstract void absent(int instance, Object action);

  /** Working out a child's initial state failed, and it does not run. */
  protected abstract void failedToStart(int child, Throwable error);

  /** The step is cut short; {@code action} was the next message. */
  protected abstract void endless(int instance, Object action);

  /** The first step. {@link #stateOf} must already give the initial states. */
  public final void enter() {
    int size = wiring.instances().size();
    unstarted.set(0, size);
    for (int instance = 0; instance < size; instance++) {
      Object state = stateOf(instance);
      if (unstarted.get(instance) && state != null) {
        start(instance, state);
      }
    }
    settle();
  }

  /**
   * The first step of a store that saves, and may have been restarted.
   *
   * @param runStopped runs a saved command of a child that has stopped since
   */
  protected final void enter(Saver saver, Consumer<Job> runStopped) {
    List.copyOf(saver.data().messages).forEach(m -> send(m.from(), m.to(), m.action()));
    wiring.instances().forEach(child -> saver.unstarted(child, true).forEach(runStopped));
    enter();
    // A parent's effects may have stopped a child before its turn.
    wiring.instances().forEach(child -> saver.unstarted(child, true).forEach(runStopped));
  }

  /** One step, which gives {@code action} to each of {@code instances} before any message. */
  public final void deliver(int[] instances, Object action) {
    for (int instance : instances) {
      turn(instance, action);
    }
    settle();
  }

  /** One step, which gives {@code action} to one instance. */
  public final void deliver(int instance, Object action) {
    turn(instance, action);
    settle();
  }

  /** Ends a step in which {@code instance} has already taken its own. */
  protected final void resume(int instance) {
    adjustChildren(instance);
    settle();
  }

  /** The last step. */
  public final void leave() {
    for (int instance = wiring.instances().size() - 1; instance >= 0; instance--) {
      stop(instance);
    }
  }

  /** To be told of each move, so that a child restarts even if its parent comes straight back. */
  public final void moved(int instance, Object from, Object to) {
    for (int child : wiring.childrenOf(instance)) {
      if (parentOf(child).restartsChild(from, to)) {
        toRestart.set(child);
      }
    }
  }

  /** To be told of each message that a handler returned. */
  public final void send(int from, Send message) {
    for (int to : wiring.instancesOf(message.to())) {
      send(from, to, message.action());
    }
  }

  /** Queues one message, such as one that was in flight before a restart. */
  protected final void send(int from, int to, Object action) {
    if (!holds(from, to, action)) {
      messages.add(new Message(to, action));
    }
  }

  /** Delivers the queued messages, and those that they lead to. */
  protected final void settle() {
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

  private void turn(int instance, Object action) {
    if (stateOf(instance) == null) {
      absent(instance, action);
    } else {
      stepInstance(instance, action);
      adjustChildren(instance);
    }
  }

  private void start(int instance, Object state) {
    unstarted.clear(instance);
    startInstance(instance, state);
    adjustChildren(instance);
  }

  private void adjustChildren(int instance) {
    int[] children = wiring.childrenOf(instance);
    for (int i = children.length - 1; i >= 0; i--) {
      if (toRestart.get(children[i])) {
        stop(children[i]);
      }
    }
    for (int child : children) {
      if (toRestart.get(child)) {
        toRestart.clear(child);
        Object state = initialState(child, instance);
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
    } catch (RuntimeException | AssertionError | StackOverflowError error) {
      failedToStart(child, error);
      return null;
    }
  }

  private void stop(int instance) {
    int[] children = wiring.childrenOf(instance);
    for (int i = children.length - 1; i >= 0; i--) {
      stop(children[i]);
    }
    if (stateOf(instance) != null) {
      unstarted.clear(instance);
      stopInstance(instance);
    }
  }

  private Parent parentOf(int child) {
    return Objects.requireNonNull(wiring.instances().get(child).parent());
  }
}
