package dev.statecheck.model.internal;

import dev.statecheck.model.Addressed;
import dev.statecheck.model.Change;
import dev.statecheck.model.Command;
import dev.statecheck.model.Scheduler;
import dev.statecheck.model.States;
import dev.statecheck.model.Store;
import dev.statecheck.model.Subscription;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The working of a {@link Store}: a mailbox in front of the live features. */
public final class StoreRuntime<S> extends Router {
  private static final Probe NO_PROBE = new Probe() {};

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Broadcast(int[] parts, Object action, Object shown) {}

  private enum Signal {
    START
  }

  final Probe probe;
  private final @Nullable Object environment;
  private final @Nullable Scheduler clock;
  private final @Nullable Consumer<? super Throwable> errorHandler;
  private final @Nullable LiveFeature[] instances;
  private final Mailbox mailbox;
  private final LatestState<S> latest;
  private final List<Consumer<Change<S>>> listeners = new CopyOnWriteArrayList<>();
  private final List<Subscription> subscriptions = new ArrayList<>();

  // A composition's listeners hear of a whole step at once.
  private final List<Command> stepCommands = new ArrayList<>();
  private boolean stepHandled;

  public StoreRuntime(
      Wiring wiring,
      @Nullable Object environment,
      S initial,
      @Nullable Executor executor,
      @Nullable Scheduler clock,
      @Nullable Consumer<? super Throwable> errorHandler,
      @Nullable Probe probe) {
    super(wiring);
    Definition first = wiring.parts().get(0).definition();
    if (!wiring.composed()
        && probe == null
        && !(first.reads().isEmpty() && first.sends().isEmpty())) {
      throw new IllegalStateException(
          "'%s' reads or sends to other features. Run it in a Composition with them."
              .formatted(wiring.name()));
    }
    this.probe = probe == null ? NO_PROBE : probe;
    this.environment = environment;
    this.clock = clock;
    this.errorHandler = errorHandler;
    this.latest = new LatestState<>(initial, this::report);
    this.mailbox = new Mailbox(this::step, this::shutDown, executor, this::report);
    this.instances = new LiveFeature[wiring.parts().size()];
  }

  public void start() {
    @Nullable Object[] states = wiring.statesIn(latest.get());
    for (int part = 0; part < states.length; part++) {
      Object state = states[part];
      instances[part] = state == null ? null : create(part, state);
    }
    mailbox.post(Signal.START);
    for (Source source : wiring.shared()) {
      Function<Object, Object> toInput =
          event -> new Broadcast(wiring.receiversOf(Kind.ofValue(event)), event, event);
      subscribe(-1, source, environment, toInput, subscriptions);
    }
    for (LiveFeature instance : instances) {
      if (instance != null) {
        instance.subscribe();
      }
    }
    mailbox.open();
  }

  public S state() {
    return latest.get();
  }

  public Flow.Publisher<S> states() {
    return latest;
  }

  public Subscription listen(Consumer<? super Change<S>> listener) {
    Consumer<Change<S>> guarded =
        change -> {
          try {
            listener.accept(change);
          } catch (Throwable error) {
            report(error);
          }
        };
    listeners.add(guarded);
    return () -> listeners.remove(guarded);
  }

  public boolean dispatch(Object action) {
    if (!wiring.composed()) {
      requirePublic(0, action);
      return mailbox.post(action);
    }
    Addressed addressed = (Addressed) action;
    Address address = Access.get().address(addressed);
    int[] parts = wiring.partsOf(address);
    if (parts.length > 1) {
      throw new IllegalArgumentException(
          "'%s' has several instances. Dispatch to one, with instance(index).".formatted(address));
    }
    requirePublic(parts[0], addressed.action());
    return mailbox.post(new Broadcast(parts, addressed.action(), addressed));
  }

  /** Gives any declared action to one part, as an outside input. For test harnesses. */
  public boolean inject(int part, Object action) {
    Instance target = wiring.parts().get(part);
    if (target.definition().actions().indexOf(action) < 0) {
      throw target.definition().undeclared(action);
    }
    return mailbox.post(
        new Broadcast(new int[] {part}, action, Access.get().addressed(target, action)));
  }

  public void close() {
    mailbox.close();
  }

  private void requirePublic(int part, Object action) {
    Definition feature = wiring.parts().get(part).definition();
    if (!feature.actionType().isInstance(action)) {
      throw new IllegalArgumentException(
          "%s is not a public action of '%s', which takes %s."
              .formatted(
                  Kind.ofValue(action), feature.name(), feature.actionType().getSimpleName()));
    }
  }

  private void step(Object input) {
    try {
      if (input instanceof LiveFeature.Delivery delivery) {
        if (delivery.isWanted()) {
          Instance part = delivery.instance().part;
          deliver(part.index(), delivery.action());
          if (wiring.composed()) {
            publishStep(Access.get().addressed(part, delivery.action()));
          }
        }
      } else if (input instanceof Broadcast broadcast) {
        deliver(broadcast.parts, broadcast.action);
        publishStep(broadcast.shown);
      } else if (input == Signal.START) {
        enter();
        publishStep(null);
      } else {
        Objects.requireNonNull(instances[0]).deliver(input);
      }
    } catch (Throwable error) {
      report(error);
    }
  }

  private void shutDown() {
    try {
      leave();
    } catch (Throwable error) {
      report(error);
    }
    closeAll(subscriptions);
    latest.complete();
  }

  void moved(int part, Object from, Object to, List<Command> commands) {
    if (wiring.composed()) {
      moved(part, from, to);
      stepCommands.addAll(commands);
      stepHandled = true;
    } else {
      latest.set(cast(to));
    }
  }

  void finished(Object from, Object action, List<Command> commands, boolean ignored) {
    if (!wiring.composed()) {
      announce(cast(from), action, commands, ignored);
    }
  }

  private void publishStep(@Nullable Object action) {
    if (!wiring.composed()) {
      return;
    }
    S from = latest.get();
    latest.set(cast(currentStates()));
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

  private void announce(S from, Object action, List<Command> commands, boolean ignored) {
    if (!listeners.isEmpty()) {
      Change<S> change = Access.get().change(from, action, latest.get(), commands, ignored);
      listeners.forEach(listener -> listener.accept(change));
    }
    latest.publish();
  }

  @SuppressWarnings("unchecked") // Handlers are typed to return an S.
  private S cast(Object state) {
    return (S) state;
  }

  States currentStates() {
    if (!wiring.composed()) {
      return probe.others();
    }
    @Nullable Object[] states = new Object[instances.length];
    Arrays.setAll(states, this::stateOf);
    return Access.get().snapshot(wiring, states);
  }

  void route(int from, Send message) {
    if (wiring.composed()) {
      send(from, message);
    } else {
      probe.sentOutside(message);
    }
  }

  void post(Object input) {
    mailbox.post(input);
  }

  Scheduler clock() {
    return clock == null ? Scheduler.system() : clock;
  }

  void subscribe(
      int part,
      Source source,
      @Nullable Object from,
      Function<Object, Object> toInput,
      List<Subscription> opened) {
    Consumer<Object> listener =
        event -> {
          if (source.eventType().isInstance(event)) {
            post(toInput.apply(event));
          } else {
            report(
                new IllegalArgumentException(
                    "'%s' subscribed to %s, but got %s."
                        .formatted(wiring.name(), source.eventType().getSimpleName(), event)));
          }
        };
    try {
      probe.subscribing(part, source, listener);
      opened.add(source.open(from, listener));
    } catch (Throwable error) {
      report(error);
    }
  }

  void closeAll(List<Subscription> opened) {
    while (!opened.isEmpty()) {
      closeQuietly(opened.remove(opened.size() - 1));
    }
  }

  void closeQuietly(@Nullable Subscription subscription) {
    try {
      if (subscription != null) {
        subscription.close();
      }
    } catch (Throwable error) {
      report(error);
    }
  }

  void report(Throwable error) {
    Throwable unhandled = error;
    if (errorHandler != null) {
      try {
        errorHandler.accept(error);
        return;
      } catch (Throwable thrown) {
        if (thrown != error) {
          thrown.addSuppressed(error);
        }
        unhandled = thrown;
      }
    }
    System.getLogger("dev.statecheck")
        .log(System.Logger.Level.ERROR, "Error in feature '" + wiring.name() + "'", unhandled);
  }

  void reportEndless(Instance part, Object action) {
    report(
        new IllegalStateException(
            "'%s' dispatches for ever: one step reached %d actions, and %s and the rest were dropped."
                .formatted(part.label(), Stepper.MAX_ACTIONS, Kind.ofValue(action))));
  }

  private LiveFeature create(int index, Object state) {
    Instance part = wiring.parts().get(index);
    return new LiveFeature(this, part, state, part.environment().apply(environment));
  }

  @Override
  protected @Nullable Object stateOf(int part) {
    LiveFeature instance = instances[part];
    return instance == null ? null : instance.state();
  }

  @Override
  protected void startPart(int part, Object state) {
    LiveFeature instance = instances[part];
    if (instance == null) {
      try {
        instance = create(part, state);
      } catch (RuntimeException noEnvironment) {
        failedToStart(part, noEnvironment);
        return;
      }
      instances[part] = instance;
      instance.subscribe();
    }
    probe.started(part, state);
    instance.enter();
  }

  @Override
  protected void stopPart(int part) {
    Objects.requireNonNull(instances[part]).stop();
    instances[part] = null;
    probe.stopped(part);
  }

  @Override
  protected void stepPart(int part, Object action) {
    Objects.requireNonNull(instances[part]).deliver(action);
  }

  @Override
  protected boolean holds(int from, int to, Object action) {
    return probe.holds(from, to, action);
  }

  @Override
  protected void absent(int part, Object action) {
    probe.absent(part, action);
  }

  @Override
  protected void failedToStart(int child, Throwable error) {
    report(error);
  }

  @Override
  protected void endless(int part, Object action) {
    reportEndless(wiring.parts().get(part), action);
  }
}
