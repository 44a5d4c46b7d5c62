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

  /** Null in a store that neither saves nor resumes. */
  final @Nullable Saver saver;

  final ErrorReporter errors;
  final TimerQueue<LiveFeature.LiveScope.Timer> timers = new TimerQueue<>();
  private final @Nullable Object environment;
  private final @Nullable Scheduler clock;

  private final @Nullable LiveFeature[] features;
  private final Mailbox mailbox;
  private final LatestState<S> latest;
  private final ChangeListeners<S> listeners;
  private final List<Subscription> subscriptions = new ArrayList<>();

  public StoreRuntime(
      Wiring wiring,
      @Nullable Object environment,
      S initial,
      @Nullable Executor executor,
      @Nullable Scheduler clock,
      @Nullable Consumer<? super Throwable> errorHandler,
      @Nullable Probe probe,
      @Nullable Saver saver) {
    super(wiring);
    if (probe == null) {
      wiring.requireNoPeersIfAlone();
    }
    this.saver = saver;
    this.probe = probe == null ? NO_PROBE : probe;
    this.environment = environment;
    this.clock = clock;
    this.errors = new ErrorReporter(wiring.name(), errorHandler);
    this.latest = new LatestState<>(initial, errors::report);
    this.listeners = new ChangeListeners<>(latest, errors);
    this.mailbox = new Mailbox(this::step, this::shutDown, executor, errors::report);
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
    return listeners.add(listener);
  }

  public boolean dispatch(Object action) {
    if (!wiring.composed()) {
      wiring.instances().get(0).definition().requirePublic(action);
      return mailbox.post(action);
    }
    Addressed addressed = (Addressed) action;
    int[] instances = wiring.receiverOf(addressed);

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

  /** A test harness picks the order itself. */
  boolean ordersTimers() {
    return probe == NO_PROBE;
  }

  void step(Object input) {
    timers.nextStep();
    try {
      if (saver != null && !saver.beginStep()) {
        return;
      }
      if (input instanceof LiveFeature.LiveScope.Timer timer) {
        timer.takeTurn();
      } else if (input instanceof LiveFeature.Delivery delivery) {
        if (delivery.claim()) {
          Instance instance = delivery.feature().instance;
          if (saver != null) {
            saver.queue(delivery.awaitedBy());
          }
          deliver(instance.index(), delivery.action());
          if (wiring.composed()) {
            publishStep(Access.get().addressed(instance, delivery.action()));
          }
        }
      } else if (input instanceof Broadcast broadcast) {
        if (saver != null) {
          saver.data().send(-1, broadcast.instances, broadcast.action);
        }
        deliver(broadcast.instances, broadcast.action);
        publishStep(broadcast.shown);
      } else if (input == Signal.START) {
        if (saver == null) {
          enter();
        } else {
          enter(saver, this::runStopped);
        }
        publishStep(null);
      } else {
        Objects.requireNonNull(features[0]).deliver(input);
      }
      if (saver != null) {
        saver.endStep();
      }
    } catch (Saver.SaveFailed error) {
      mailbox.close();
      errors.report(error);
    } catch (Throwable error) {
      errors.report(error);
    }
  }

  private void runStopped(Job command) {
    create(command.instance().index(), command.instance().initial()).runStopped(command);
  }

  private void shutDown() {
    try {
      leave();
    } catch (Throwable error) {
      errors.report(error);
    }
    errors.closeAll(subscriptions);
    latest.complete();
  }

  void moved(int instance, Object from, Object to, List<Command> commands) {
    if (wiring.composed()) {
      moved(instance, from, to);
      listeners.addToStep(commands);
    } else {
      latest.set(cast(to));
    }
  }

  void finished(Object from, Object action, List<Command> commands, boolean ignored) {
    if (!wiring.composed()) {
      listeners.announce(cast(from), action, commands, ignored);
    }
  }

  private void publishStep(@Nullable Object action) {
    if (wiring.composed()) {
      listeners.announceStep(action, cast(currentStates()));
    }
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
        errors.report(rejected);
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
            errors.report(
                new IllegalArgumentException(
                    "'%s' subscribed to %s, but got %s."
                        .formatted(wiring.name(), source.eventType().getSimpleName(), event)));
          }
        };
    try {
      probe.subscribing(instance, source, listener);
      opened.add(source.open(from, listener));
    } catch (Throwable error) {
      errors.report(error);
    }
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
    feature.enter(saver == null ? List.of() : saver.toRunAgain(feature.instance));
  }

  @Override
  protected void stopInstance(int instance) {
    Objects.requireNonNull(features[instance]).stop();
    features[instance] = null;
    probe.stopped(instance);
  }

  @Override
  protected void stepInstance(int instance, Object action) {
    arrived(instance, action);
    Objects.requireNonNull(features[instance]).deliver(action);
  }

  @Override
  protected boolean holds(int from, int to, Object action) {
    boolean held = probe.holds(from, to, action);
    if (held) { // It has left the process.
      arrived(to, action);
    }
    return held;
  }

  private void arrived(int instance, Object action) {
    if (saver != null) {
      saver.data().arrived(instance, action);
    }
  }

  @Override
  protected void absent(int instance, Object action) {
    arrived(instance, action);
    probe.absent(instance, action);
  }

  @Override
  protected void failedToStart(int child, Throwable error) {
    errors.report(error);
  }

  @Override
  protected void endless(int instance, Object action) {
    errors.report(wiring.instances().get(instance).endless(action));
  }
}
