package dev.statecheck.junit.internal.live;

import dev.statecheck.checker.internal.environment.AnyPeerStates;
import dev.statecheck.checker.internal.semantics.Subscriptions;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.model.Command;
import dev.statecheck.model.Scheduler;
import dev.statecheck.model.States;
import dev.statecheck.model.Subscription;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Probe;
import dev.statecheck.model.internal.Reaction;
import dev.statecheck.model.internal.Send;
import dev.statecheck.model.internal.Site;
import dev.statecheck.model.internal.Source;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes what a live store does into a ledger, and holds back what the test will deliver. */
final class Recorder implements Probe, Scheduler, Fake.Host {
  final StepLog ledger = new StepLog();
  final Fake fake;
  final Map<Subscriptions.Route, Consumer<Object>> listeners = new LinkedHashMap<>();

  /** The effects whose scope has not ended. */
  final List<LiveEffect> alive = new ArrayList<>();

  /** The effects whose code is running, innermost first. */
  final Deque<LiveEffect> acting = new ArrayDeque<>();

  private final SpecModel spec;
  private final EnvironmentChoices director;
  private final Function<LiveTask, Subscription> alarms;
  private Task.@Nullable Timer nextTimer;
  private boolean errorExplained;

  Recorder(SpecModel spec, EnvironmentChoices director, Function<LiveTask, Subscription> alarms) {
    this.spec = spec;
    this.director = director;
    this.alarms = alarms;
    this.fake = new Fake(spec, this);
  }

  private void record(Occurrence occurrence) {
    ledger.occurrences.add(occurrence);
  }

  @Override
  public void started(int instance, Object state) {
    record(new Occurrence.Started(instance, state));
  }

  @Override
  public void stopped(int instance) {
    for (LiveEffect effect : List.copyOf(alive)) {
      if (effect.instance == instance && !effect.site.endsWithState()) {
        end(effect);
      }
    }
    listeners.keySet().removeIf(route -> route.instance() == instance);
    record(new Occurrence.Stopped(instance));
  }

  @Override
  public void handled(int instance, Object from, Object action, Object to, List<Command> commands) {
    Reaction reaction = Objects.requireNonNull(reaction(instance, from, action));
    record(new Occurrence.Handled(instance, from, action, to, commands, reaction));
  }

  @Override
  public void ignored(int instance, Object state, Object action) {
    Reaction reaction = reaction(instance, state, action);
    Occurrence.Why why =
        reaction == null
            ? Occurrence.Why.UNHANDLED
            : reaction.handler() == null ? Occurrence.Why.ON_PURPOSE : Occurrence.Why.REFUSED;
    record(new Occurrence.Ignored(instance, state, action, why));
  }

  private @Nullable Reaction reaction(int instance, Object state, Object action) {
    Definition feature = spec.wiring.instances().get(instance).definition();
    return feature.reaction(feature.states().indexOf(state), feature.actions().indexOf(action));
  }

  @Override
  public void absent(int instance, Object action) {
    record(new Occurrence.Ignored(instance, null, action, Occurrence.Why.NOT_RUNNING));
  }

  @Override
  public void handlerFailed(int instance, Object state, Object action, Throwable error) {
    Reaction reaction = Objects.requireNonNull(reaction(instance, state, action));
    explain(new Occurrence.HandlerFailed(instance, state, action, reaction, error));
  }

  @Override
  public void effectFailed(int instance, Site site, Throwable error) {
    explain(new Occurrence.EffectFailed(instance, site.toString(), site.location(), error));
  }

  @Override
  public void dropped(int instance, Command command) {
    explain(new Occurrence.CommandDropped(instance, command));
  }

  private void explain(Occurrence cause) {
    record(cause);
    errorExplained = true;
  }

  /** The store's error handler. */
  void error(Throwable error) {
    if (!errorExplained) {
      record(new Occurrence.EffectFailed(0, "the store", spec.wiring.location(), error));
    }
    errorExplained = false;
  }

  @Override
  public void effectStarted(int instance, Site site, Object trigger) {
    record(new Occurrence.EffectStarted(instance, site, trigger));
    LiveEffect effect = new LiveEffect(instance, site);
    alive.add(effect);
    acting.push(effect);
  }

  @Override
  public void effectReturned(int instance, Site site) {
    acting.pop();
  }

  @Override
  public void effectEnding(int instance, Site site) {
    LiveEffect effect =
        alive.stream()
            .filter(running -> running.instance == instance && running.site == site)
            .findFirst()
            .orElseThrow(() -> new IllegalStateException(site + " is cleaned up a second time"));
    end(effect);
    acting.push(effect);
  }

  private void end(LiveEffect effect) {
    effect.alive = false;
    alive.remove(effect);
    ledger.queuedBy(effect).forEach(ledger::end);
  }

  @Override
  public void effectEnded(int instance, Site site) {
    acting.pop();
  }

  @Override
  public void cleaningUp(int instance, Site site) {
    record(new Occurrence.CleanedUp(instance, site));
  }

  @Override
  public void timerStarting(int instance, Site site, Duration delay, Object action) {
    nextTimer = new Task.Timer(ledger.nextOrdinal(), delay, action);
  }

  @Override
  public Subscription schedule(Duration delay, Runnable post) {
    Task.Timer task = Objects.requireNonNull(nextTimer);
    LiveTask timer = begin(task, null, post);
    record(new Occurrence.TimerStarted(timer.instance(), timer.site(), task));
    timer.alarm = alarms.apply(timer);
    return () -> {
      if (ledger.end(timer)) {
        record(new Occurrence.TimerCancelled(timer.instance(), timer.site(), task));
      }
    };
  }

  @Override
  public void completed(int instance, Site site, Object action, Runnable post) {
    Task.Queued task = new Task.Queued(ledger.nextOrdinal(), action);
    begin(task, null, post);
    record(new Occurrence.Queued(instance, site, task));
  }

  private LiveTask begin(
      Task task, @Nullable CompletableFuture<@Nullable Object> stage, Runnable post) {
    LiveEffect owner = acting.peek();
    if (owner == null) {
      throw new IllegalStateException(
          "A scope is used outside its effect, which no test can steer.");
    }
    LiveTask waiting = new LiveTask(owner, task, stage, post);
    ledger.begin(waiting);
    return waiting;
  }

  @Override
  public void subscribing(int instance, Source source, Consumer<Object> listener) {
    listeners.put(new Subscriptions.Route(instance, source), listener);
  }

  @Override
  public void sent(int instance, Send message) {
    record(new Occurrence.Sent(instance, message));
  }

  @Override
  public boolean holds(int from, int to, Object action) {
    for (int channel = 0; channel < spec.channels.size(); channel++) {
      if (spec.channels.get(channel).from() == from && spec.channels.get(channel).to() == to) {
        Occurrence.Held held = new Occurrence.Held(from, channel, action);
        record(held);
        ledger.messages.add(held);
        return true;
      }
    }
    return false;
  }

  @Override
  public States others() {
    return new AnyPeerStates(director::read, ledger.occurrences);
  }

  @Override
  public boolean isInEffect() {
    return !acting.isEmpty();
  }

  @Override
  public Outcome called(EnvCall call, @Nullable CompletableFuture<@Nullable Object> stage) {
    Outcome outcome = director.outcome(call);
    Task.Unanswered task = null;
    if (outcome instanceof Outcome.Later) {
      task = new Task.Unanswered(ledger.nextOrdinal(), call);
      begin(task, stage, () -> {});
    }
    LiveEffect caller = acting.element();
    record(new Occurrence.Called(caller.instance, caller.site, call, outcome, task));
    return outcome;
  }
}
