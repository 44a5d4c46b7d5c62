package dev.statecheck.model.internal;

import dev.statecheck.model.Command;
import dev.statecheck.model.Next;
import dev.statecheck.model.States;
import dev.statecheck.model.Subscription;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletionStage;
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
      @Nullable QueuedResult result,
      Saver.@Nullable Progress awaitedBy) {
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
  private final @Nullable Saver saver;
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
    this.saver = machine.saver;
    this.others = new DeclaredReads(definition, machine::currentStates);
  }

  void subscribe() {
    for (Source source : definition.sources()) {
      machine.subscribe(
          instance.index(),
          source,
          environment,
          event -> new Delivery(this, null, event, null, null),
          subscriptions);
    }
  }

  void stop() {
    stopped = true;
    leave();
    dropResults(scope -> true);
    timers.forEach(LiveScope.Timer::cancel);
    machine.errors.closeAll(subscriptions);
  }

  @Override
  protected void start(Site site, Object trigger) {
    if (saver != null && saver.hasFired(instance, site)) {
      return;
    }
    LiveScope scope =
        new LiveScope(site, saver == null ? null : saver.starting(instance, site, stopped));
    if (site.endsWithState()) {
      running.add(scope);
    }
    probe.effectStarted(instance.index(), site, trigger);
    boolean returned = scope.runBody(trigger, environment);
    probe.effectReturned(instance.index(), site);
    if (returned && scope.progress != null) {
      scope.progress.returned();
    }
  }

  /** Runs a saved command of a child that has stopped since. Nothing takes its answers. */
  void runStopped(Job command) {
    stopped = true;
    start(command.site(), command.requireValue());
  }

  @Override
  protected void decided(Object to, List<Block> surviving, List<Command> commands) {
    if (saver != null) {
      saver.decided(instance, to, surviving, commands);
    }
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
    if (saver != null) {
      saver.taken();
    }
    probe.ignored(instance.index(), state(), action);
    machine.finished(state(), action, List.of(), true);
  }

  @Override
  protected void dropped(Command command) {
    probe.dropped(instance.index(), command);
    machine.errors.report(definition.nothingRuns(command));
  }

  @Override
  protected void failed(Object action, Reaction reaction, Throwable error) {
    if (saver != null) {
      saver.notTaken();
    }
    probe.handlerFailed(instance.index(), state(), action, error);
    machine.errors.report(error);
  }

  @Override
  protected void endless(Object action) {
    if (saver != null) {
      saver.queueDropped();
    }
    machine.errors.report(instance.endless(action));
  }

  final class LiveScope extends EffectScope {
    private final Saver.@Nullable Progress progress;

    LiveScope(Site site, Saver.@Nullable Progress progress) {
      super(LiveFeature.this.definition, site);
      this.progress = progress;
    }

    private void expect() {
      if (progress != null && !hasEnded()) {
        progress.expect();
      }
    }

    @Override
    public boolean hasEnded() {
      return stopped || super.hasEnded();
    }

    @Override
    protected void inside(Object action) {
      expect();
      if (saver != null) {
        saver.queue(progress);
      }
      enqueue(action);
    }

    @Override
    protected Runnable awaiting(CompletionStage<?> stage, boolean hasOnLate) {
      expect();
      return super.awaiting(stage, hasOnLate);
    }

    @Override
    protected void answered(Object action, @Nullable Runnable ifDropped) {
      post(action, ifDropped, progress);
    }

    @Override
    protected void outside(Object action, @Nullable Runnable ifDropped) {
      post(action, ifDropped, null);
    }

    private void post(
        Object action, @Nullable Runnable ifDropped, Saver.@Nullable Progress awaitedBy) {
      QueuedResult result = ifDropped == null ? null : new QueuedResult(this, ifDropped);
      if (result != null) {
        results.add(result);
        // Another thread may have ended the scope before there was a result to drop.
        if (hasEnded()) {
          dropResults(this::equals);
          return;
        }
      }
      Delivery delivery = new Delivery(LiveFeature.this, this, action, result, awaitedBy);
      probe.completed(instance.index(), site(), action, () -> machine.post(delivery));
    }

    @Override
    protected void schedule(Duration delay, Object action) {
      expect();
      Duration left = progress == null ? delay : progress.left(delay);
      Timer timer = new Timer(left, action, isInBody() && machine.ordersTimers());
      timers.add(timer);
      if (timer.ordered) {
        machine.timers.add(timer, left);
      }
      probe.timerStarting(instance.index(), site(), delay, action);
      timer.handle = machine.schedule(left.isNegative() ? Duration.ZERO : left, timer::fire);
      // Another thread may have ended the scope before there was a handle to close.
      if (hasEnded()) {
        timer.cancel();
      }
    }

    @Override
    protected void failed(Throwable error) {
      probe.effectFailed(instance.index(), site(), error);
      machine.errors.report(error);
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
          machine.step(new Delivery(LiveFeature.this, LiveScope.this, action, null, progress));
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
        machine.errors.close(handle);
      }
    }
  }
}
