package dev.statecheck.model.internal;

import dev.statecheck.model.Command;
import dev.statecheck.model.Next;
import dev.statecheck.model.Transition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The step function of one feature: it delivers an action and runs the queue dry. The live store
 * and the checker both extend it, and differ only in how they run an effect.
 *
 * @param <R> a state effect that has started and not yet ended
 */
public abstract class Stepper<R> {
  /** A step that handles more actions than this is taken to dispatch for ever. */
  public static final int MAX_ACTIONS = 10_000;

  /** The message of the exception for a handler that returns null. */
  public static final String NULL_RESULT = "the handler returned null";

  protected final Definition definition;

  /** The running state effects, in the order in which they started. */
  protected final List<R> running = new ArrayList<>();

  protected final ArrayDeque<Object> queue = new ArrayDeque<>(4);
  private Object state;
  private int stateKind;

  protected Stepper(Definition definition, Object state) {
    this.definition = definition;
    this.state = state;
    this.stateKind = definition.states().indexOf(state);
  }

  /**
   * Runs an effect. A state effect that needs to hear of its end adds itself to {@link #running}.
   */
  protected abstract void start(Site site, Object trigger);

  protected abstract Site siteOf(R effect);

  /** Ends a state effect, already taken out of {@link #running}, and runs its clean-ups. */
  protected abstract void end(R effect);

  /** Calls a handler, giving it the other features to read. */
  protected abstract @Nullable Next<?> ask(Handler handler, Object state, Object action);

  protected abstract void send(Send message);

  /** A handler has decided, and the state changes next. Throwing abandons the step. */
  protected void decided(Object to, List<Block> surviving, List<Command> commands) {}

  /** The state has changed; the effects come next. */
  protected abstract void moved(
      Object from, Object action, Reaction reaction, List<Command> commands, boolean reenters);

  /** The effects of a move have run. */
  protected void finished(Object from, Object action, List<Command> commands) {}

  /** No handler took the action; {@code reaction} is null if nothing said to ignore it. */
  protected abstract void ignored(Object action, @Nullable Reaction reaction);

  /** Nothing runs this command. */
  protected abstract void dropped(Command command);

  /** The handler failed, and the state is as it was. */
  protected abstract void failed(Object action, Reaction reaction, Throwable error);

  /** The step is cut short; {@code action} was next in the queue. */
  protected abstract void endless(Object action);

  public final Object state() {
    return state;
  }

  /** Queues an action that an effect's own body dispatched. */
  public final void enqueue(Object action) {
    queue.add(action);
  }

  /** The first step: starts the effects of the state that the stepper was made with. */
  public final void enter() {
    enter(List.of());
  }

  /** The first step after a restart, in which unfinished commands follow the state's effects. */
  public final void enter(List<Command> unfinished) {
    for (Block block : definition.blocksWithEffects(stateKind)) {
      startAll(block);
    }
    runCommands(unfinished);
    runDry();
  }

  /** One step. The action must be a declared one. */
  public final void deliver(Object action) {
    handle(action);
    runDry();
  }

  /** The last step: ends every state effect, latest first. */
  public final void leave() {
    while (!running.isEmpty()) {
      end(running.remove(running.size() - 1));
    }
  }

  private void runDry() {
    for (int count = 1; !queue.isEmpty(); count++) {
      Object action = queue.remove();
      if (count == MAX_ACTIONS) {
        queue.clear();
        endless(action);
        return;
      }
      handle(action);
    }
  }

  private void handle(Object action) {
    Reaction reaction = definition.reaction(stateKind, definition.actions().indexOf(action));
    Handler handler = reaction == null ? null : reaction.handler();
    if (reaction == null || handler == null) {
      ignored(action, reaction);
      return;
    }
    Object from = state;
    int fromKind = stateKind;
    Next<?> next;
    Object to;
    List<Block> surviving;
    boolean reenters;
    try {
      next = Objects.requireNonNull(ask(handler, from, action), NULL_RESULT);
      Optional<?> target = next.state();
      to = target.isPresent() ? target.get() : from;
      reenters = Access.get().reenters(next);
      surviving = surviving(fromKind, from, to, reenters);
      for (int i = 0; i < next.commands().size(); i++) {
        if (next.commands().get(i) instanceof Send message) {
          definition.requireSends(message);
        }
      }
    } catch (Throwable error) {
      failed(action, reaction, error);
      return;
    }
    if (isRefusal(next)) {
      ignored(action, reaction);
      return;
    }
    decided(to, surviving, next.commands());
    state = to;
    stateKind = definition.states().indexOf(to);
    moved(from, action, reaction, next.commands(), reenters);
    switchStateEffects(surviving);
    runTransitionEffects(fromKind, from, action);
    runCommands(next.commands());
    finished(from, action, next.commands());
  }

  @SuppressWarnings("ReferenceEquality") // There is only one.
  private static boolean isRefusal(Next<?> next) {
    return next == Handler.REFUSED;
  }

  private List<Block> surviving(int fromKind, Object from, Object to, boolean reenters) {
    Block[] blocks = definition.blocksWithEffects(fromKind);
    if (blocks.length == 0) {
      return List.of();
    }
    List<Block> surviving = new ArrayList<>(blocks.length);
    for (Block block : blocks) {
      if (block.survives(from, to)) {
        surviving.add(block);
      }
    }
    if (reenters) {
      surviving.removeAll(definition.reentered(from, to));
    }
    return surviving;
  }

  private void switchStateEffects(List<Block> surviving) {
    for (int i = running.size() - 1; i >= 0; i--) {
      if (!surviving.contains(siteOf(running.get(i)).block())) {
        end(running.remove(i));
      }
    }
    for (Block block : definition.blocksWithEffects(stateKind)) {
      if (!surviving.contains(block)) {
        startAll(block);
      }
    }
  }

  private void startAll(Block block) {
    for (Site site : block.onEntry) {
      start(site, state);
    }
  }

  private void runTransitionEffects(int fromKind, Object from, Object action) {
    for (Site site : definition.transitionEffects(fromKind)) {
      if (site.cause() instanceof Site.Cause.Move move
          && move.action().matches(action)
          && move.target().matches(state)) {
        start(site, new Transition<>(from, action, state));
      }
    }
  }

  private void runCommands(List<Command> commands) {
    for (int i = 0; i < commands.size(); i++) {
      Command command = commands.get(i);
      if (command instanceof Send message) {
        send(message);
        continue;
      }
      Site site = definition.effectOf(command);
      if (site == null) {
        dropped(command);
      } else {
        start(site, command);
      }
    }
  }
}
