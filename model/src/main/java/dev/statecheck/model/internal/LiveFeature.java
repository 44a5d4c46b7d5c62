package dev.statecheck.model.internal;

import dev.statecheck.model.Command;
import dev.statecheck.model.Next;
import dev.statecheck.model.Peer;
import dev.statecheck.model.States;
import dev.statecheck.model.Subscription;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One feature, live: its state, subscriptions, running effects and timers. */
final class LiveFeature extends Stepper<LiveFeature.LiveScope> {
  /** An outside input for this instance, dropped if it or {@code scope} has ended by its turn. */
  record Delivery(
      LiveFeature feature,
      @Nullable LiveScope scope,
      Object action,
      @Nullable QueuedResult result) {
    /** Whether the feature gets it. Ask once, at its turn. */
    boolean claim() {
      return !feature.stopped
          && (scope == null || !scope.hasEnded())
          && (result == null || feature.results.remove(result));
    }
  }

  /** A result whose action waits. Whoever takes it out of {@link #results} decides its fate. */
  private record QueuedResult(LiveScope scope, Runnable onLate) {}

  final Instance instance;
  private final StoreRuntime<?> machine;
  private final Probe probe;
  private final @Nullable Object environment;
  private final States others;
  private final List<Subscription> subscriptions = new ArrayList<>();
  private final Set<LiveScope.Timer> timers = ConcurrentHashMap.newKeySet();
  private final Queue<QueuedResult> results = new ConcurrentLinkedQueue<>();
  private volatile boolean stopped;

  LiveFeature(
      StoreRuntime<?> machine, Instance instance, Object state, @Nullable Object environment) {
    super(instance.definition(), state);
    this.machine = machine;
    this.probe = machine.probe;
    this.instance = instance;
    this.environment = environment;
    this.others =
        new States() {
          @Override
          public <S> List<S> all(Peer<S, ?> peer) {
            return readable(peer).all(peer);
          }

          @Override
          public <S> Optional<S> find(Peer<S, ?> peer) {
            return readable(peer).find(peer);
          }

          @Override
          public <S> S get(Peer<S, ?> peer) {
            return readable(peer).get(peer);
          }
        };
  }

  private States readable(Peer<?, ?> peer) {
    definition.requireReads(Access.get().address(peer));
    return machine.currentStates();
  }

  void subscribe() {
    for (Source source : definition.sources()) {
      machine.subscribe(
          instance.index(),
          source,
          environment,
          event -> new Delivery(this, null, event, null),
          subscriptions);
    }
  }

  void stop() {
    stopped = true;
    leave();
    dropResults(scope -> true);
    timers.forEach(LiveScope.Timer::cancel);
    machine.closeAll(subscriptions);
  }

  @Override
  protected void start(Site site, Object trigger) {
    LiveScope scope = new LiveScope(site);
    if (site.endsWithState()) {
      running.add(scope);
    }
    probe.effectStarted(instance.index(), site, trigger);
    scope.runBody(trigger, environment);
    probe.effectReturned(instance.index(), site);
  }

  private void dropResults(Predicate<LiveScope> ended) {
    if (results.isEmpty()) {
      return;
    }
    for (QueuedResult result : results.toArray(new QueuedResult[0])) {
      if (ended.test(result.scope) && results.remove(result)) {
        probe.resultDropped(instance.index(), result.scope.site());
        result.onLate.run();
        probe.effectReturned(instance.index(), result.scope.site());
      }
    }
  }

  @Override
  protected Site siteOf(LiveScope effect) {
    return effect.site();
  }

  @Override
  protected void end(LiveScope effect) {
    probe.effectEnding(instance.index(), effect.site());
    effect.end();
    probe.effectEnded(instance.index(), effect.site());
    dropResults(effect::equals);
    for (LiveScope.Timer timer : timers) {
      if (timer.scope() == effect) {
        timer.cancel();
      }
    }
  }

  @Override
  protected @Nullable Next<?> ask(Handler handler, Object state, Object action) {
    return handler.apply(state, action, others);
  }

  @Override
  protected void send(Send message) {
    probe.sent(instance.index(), message);
    machine.route(instance.index(), message);
  }

  @Override
  protected void moved(
      Object from, Object action, Reaction reaction, List<Command> commands, boolean reenters) {
    if (reenters) {
      probe.reentering();
    }
    probe.handled(instance.index(), from, action, state(), commands);
    machine.moved(instance.index(), from, state(), commands);
  }

  @Override
  protected void finished(Object from, Object action, List<Command> commands) {
    machine.finished(from, action, commands, false);
  }

  @Override
  protected void ignored(Object action, @Nullable Reaction reaction) {
    probe.ignored(instance.index(), state(), action);
    machine.finished(state(), action, List.of(), true);
  }

  @Override
  protected void dropped(Command command) {
    probe.dropped(instance.index(), command);
    Kind kind = Kind.ofValue(command);
    machine.report(
        new IllegalStateException(
            "Nothing in '%s' runs the command %s. Add .onCommand(%s, …)."
                .formatted(definition.name(), kind, kind.source())));
  }

  @Override
  protected void failed(Object action, Reaction reaction, Throwable error) {
    probe.handlerFailed(instance.index(), state(), action, error);
    machine.report(error);
  }

  @Override
  protected void endless(Object action) {
    machine.reportEndless(instance, action);
  }

  final class LiveScope extends EffectScope {
    LiveScope(Site site) {
      super(LiveFeature.this.definition, site);
    }

    @Override
    public boolean hasEnded() {
      return stopped || super.hasEnded();
    }

    @Override
    protected void inside(Object action) {
      enqueue(action);
    }

    @Override
    protected void outside(Object action, @Nullable Runnable ifDropped) {
      QueuedResult result = ifDropped == null ? null : new QueuedResult(this, ifDropped);
      if (result != null) {
        results.add(result);
        // Another thread may have ended the scope before there was a result to drop.
        if (hasEnded()) {
          dropResults(this::equals);
          return;
        }
      }
      probe.completed(instance.index(), site(), action, () -> post(action, result));
    }

    private void post(Object action, @Nullable QueuedResult result) {
      machine.post(new Delivery(LiveFeature.this, this, action, result));
    }

    @Override
    protected void schedule(Duration delay, Object action) {
      Timer timer = new Timer(delay, action, isInBody() && machine.ordersTimers());
      timers.add(timer);
      if (timer.ordered) {
        machine.timers.add(timer, delay);
      }
      probe.timerStarting(instance.index(), site(), delay, action);
      timer.handle = machine.schedule(delay, timer::fire);
      // Another thread may have ended the scope before there was a handle to close.
      if (hasEnded()) {
        timer.cancel();
      }
    }

    @Override
    protected void failed(Throwable error) {
      probe.effectFailed(instance.index(), site(), error);
      machine.report(error);
    }

    @Override
    protected void awaitFailed(Throwable error) {
      probe.awaitFailed(error);
    }

    @Override
    protected void cleaningUp() {
      probe.cleaningUp(instance.index(), site());
    }

    final class Timer {
      private final Duration delay;
      private final Object action;
      private final boolean ordered;
      private volatile @Nullable Subscription handle;

      /** Its action went ahead of a longer timer's, so the clock's own call counts for nothing. */
      private boolean handledEarly;

      Timer(Duration delay, Object action, boolean ordered) {
        this.delay = delay;
        this.action = action;
        this.ordered = ordered;
      }

      private void fire() {
        timers.remove(this);
        machine.post(this);
      }

      /** Takes its step, after those of the timers that must come before it. */
      void takeTurn() {
        while (ordered && !hasEnded()) {
          Timer earlier = machine.timers.firstBefore(this, delay);
          if (earlier == null) {
            break;
          }
          earlier.cancel();
          earlier.deliver();
          earlier.handledEarly = true;
        }
        deliver();
      }

      private void deliver() {
        dequeue();
        if (!handledEarly) {
          machine.step(new Delivery(LiveFeature.this, LiveScope.this, action, null));
        }
      }

      private void dequeue() {
        if (ordered) {
          machine.timers.remove(this, delay);
        }
      }

      LiveScope scope() {
        return LiveScope.this;
      }

      void cancel() {
        timers.remove(this);
        dequeue();
        machine.closeQuietly(handle);
      }
    }
  }
}
