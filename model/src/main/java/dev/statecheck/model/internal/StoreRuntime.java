package dev.statecheck.model.internal;

import dev.statecheck.model.Addressed;
import dev.statecheck.model.Change;
import dev.statecheck.model.Command;
import dev.statecheck.model.Scheduler;
import dev.statecheck.model.States;
import dev.statecheck.model.Store;
import dev.statecheck.model.Subscription;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.Flow;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The working of a {@link Store}: a mailbox in front of the live features. */
public final class StoreRuntime<S> extends Router {
  private static final Probe NO_PROBE = new Probe() {};

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Broadcast(int[] instances, Object action, Object shown) {}

  private enum Signal {
    START
  }

  final Probe probe;
  final TimerQueue<LiveFeature.LiveScope.Timer> timers = new TimerQueue<>();
  private final @Nullable Object environment;
  private final @Nullable Scheduler clock;
  private final @Nullable Consumer<? super Throwable> errorHandler;
  private final @Nullable LiveFeature[] features;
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
    Definition first = wiring.instances().get(0).definition();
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
    this.features = new LiveFeature[wiring.instances().size()];
  }

  public void start() {
    @Nullable Object[] states = wiring.statesIn(latest.get());
    for (int instance = 0; instance < states.length; instance++) {
      Object state = states[instance];
      features[instance] = state == null ? null : create(instance, state);
    }
    mailbox.post(Signal.START);
    for (Source source : wiring.shared()) {
      Function<Object, Object> toInput =
          event -> new Broadcast(wiring.receiversOf(Kind.ofValue(event)), event, event);
      subscribe(-1, source, environment, toInput, subscriptions);
    }
    for (LiveFeature feature : features) {
      if (feature != null) {
        feature.subscribe();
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
    int[] instances = wiring.instancesOf(address);
    if (instances.length > 1) {
      throw new IllegalArgumentException(
          "'%s' has several instances. Dispatch to one, with instance(index).".formatted(address));
    }
    requirePublic(instances[0], addressed.action());
    return mailbox.post(new Broadcast(instances, addressed.action(), addressed));
  }

  /** Gives any declared action to one instance, as an outside input. For test harnesses. */
  public boolean inject(int instance, Object action) {
    Instance target = wiring.instances().get(instance);
    if (target.definition().actions().indexOf(action) < 0) {
      throw target.definition().undeclared(action);
    }
    return mailbox.post(
        new Broadcast(new int[] {instance}, action, Access.get().addressed(target, action)));
  }

  public void close() {
    mailbox.close();
  }

  private void requirePublic(int instance, Object action) {
    Definition feature = wiring.instances().get(instance).definition();
    if (!feature.actionType().isInstance(action)) {
      throw new IllegalArgumentException(
          "%s is not a public action of '%s', which takes %s."
              .formatted(
                  Kind.ofValue(action), feature.name(), feature.actionType().getSimpleName()));
    }
  }

  /** A test harness picks the order itself. */
  boolean ordersTimers() {
    return probe == NO_PROBE;
  }

  void step(Object input) {
    timers.nextStep();
    try {
      if (input instanceof LiveFeature.LiveScope.Timer timer) {
        timer.takeTurn();
      } else if (input instanceof LiveFeature.Delivery delivery) {
        if (delivery.claim()) {
          Instance instance = delivery.feature().instance;
          deliver(instance.index(), delivery.action());
          if (wiring.composed()) {
            publishStep(Access.get().addressed(instance, delivery.action()));
          }
        }
      } else if (input instanceof Broadcast broadcast) {
        deliver(broadcast.instances, broadcast.action);
        publishStep(broadcast.shown);
      } else if (input == Signal.START) {
        enter();
        publishStep(null);
      } else {
        Objects.requireNonNull(features[0]).deliver(input);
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

  void moved(int instance, Object from, Object to, List<Command> commands) {
    if (wiring.composed()) {
      moved(instance, from, to);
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
    @Nullable Object[] states = new Object[features.length];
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

  /**
   * Starts a timer. One that the clock rejects runs in real time, or its state would wait for ever.
   */
  Subscription schedule(Duration delay, Runnable task) {
    if (clock != null) {
      try {
        return clock.schedule(delay, task);
      } catch (RejectedExecutionException rejected) {
        report(rejected);
      }
    }
    return Scheduler.system().schedule(delay, task);
  }

  void subscribe(
      int instance,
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
      probe.subscribing(instance, source, listener);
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

  /** Never throws: the thread that reports may have the mailbox's turn, and must give it back. */
  void report(Throwable error) {
    Throwable unhandled = error;
    try {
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
    } catch (Throwable loggerFailed) {
      // There is nobody left to tell.
    }
  }

  void reportEndless(Instance instance, Object action) {
    report(
        new IllegalStateException(
            "'%s' dispatches for ever: one step reached %d actions, and %s and the rest were dropped."
                .formatted(instance.label(), Stepper.MAX_ACTIONS, Kind.ofValue(action))));
  }

  private LiveFeature create(int index, Object state) {
    Instance instance = wiring.instances().get(index);
    return new LiveFeature(this, instance, state, instance.environment().apply(environment));
  }

  @Override
  protected @Nullable Object stateOf(int instance) {
    LiveFeature feature = features[instance];
    return feature == null ? null : feature.state();
  }

  @Override
  protected void startInstance(int instance, Object state) {
    LiveFeature feature = features[instance];
    if (feature == null) {
      try {
        feature = create(instance, state);
      } catch (Throwable noEnvironment) {
        failedToStart(instance, noEnvironment);
        return;
      }
      features[instance] = feature;
      feature.subscribe();
    }
    probe.started(instance, state);
    feature.enter();
  }

  @Override
  protected void stopInstance(int instance) {
    Objects.requireNonNull(features[instance]).stop();
    features[instance] = null;
    probe.stopped(instance);
  }

  @Override
  protected void stepInstance(int instance, Object action) {
    Objects.requireNonNull(features[instance]).deliver(action);
  }

  @Override
  protected boolean holds(int from, int to, Object action) {
    return probe.holds(from, to, action);
  }

  @Override
  protected void absent(int instance, Object action) {
    probe.absent(instance, action);
  }

  @Override
  protected void failedToStart(int child, Throwable error) {
    report(error);
  }

  @Override
  protected void endless(int instance, Object action) {
    reportEndless(wiring.instances().get(instance), action);
  }
}
