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
  public void started(int part, Object state) {
    record(new Occurrence.Started(part, state));
  }

  @Override
  public void stopped(int part) {
    for (LiveEffect effect : List.copyOf(alive)) {
      if (effect.part == part && !effect.site.endsWithState()) {
        end(effect);
      }
    }
    listeners.keySet().removeIf(route -> route.part() == part);
    record(new Occurrence.Stopped(part));
  }

  @Override
  public void handled(int part, Object from, Object action, Object to, List<Command> commands) {
    Reaction reaction = Objects.requireNonNull(reaction(part, from, action));
    record(new Occurrence.Handled(part, from, action, to, commands, reaction));
  }

  @Override
  public void ignored(int part, Object state, Object action) {
    Reaction reaction = reaction(part, state, action);
    Occurrence.Why why =
        reaction == null
            ? Occurrence.Why.UNHANDLED
            : reaction.handler() == null ? Occurrence.Why.ON_PURPOSE : Occurrence.Why.REFUSED;
    record(new Occurrence.Ignored(part, state, action, why));
  }

  private @Nullable Reaction reaction(int part, Object state, Object action) {
    Definition feature = spec.wiring.parts().get(part).definition();
    return feature.reaction(feature.states().indexOf(state), feature.actions().indexOf(action));
  }

  @Override
  public void absent(int part, Object action) {
    record(new Occurrence.Ignored(part, null, action, Occurrence.Why.NOT_RUNNING));
  }

  @Override
  public void handlerFailed(int part, Object state, Object action, Throwable error) {
    Reaction reaction = Objects.requireNonNull(reaction(part, state, action));
    explain(new Occurrence.HandlerFailed(part, state, action, reaction, error));
  }

  @Override
  public void effectFailed(int part, Site site, Throwable error) {
    explain(new Occurrence.EffectFailed(part, site.toString(), site.location(), error));
  }

  @Override
  public void dropped(int part, Command command) {
    explain(new Occurrence.CommandDropped(part, command));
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
  public void effectStarted(int part, Site site, Object trigger) {
    record(new Occurrence.EffectStarted(part, site, trigger));
    LiveEffect effect = new LiveEffect(part, site);
    alive.add(effect);
    acting.push(effect);
  }

  @Override
  public void effectReturned(int part, Site site) {
    acting.pop();
  }

  @Override
  public void effectEnding(int part, Site site) {
    LiveEffect effect =
        alive.stream()
            .filter(running -> running.part == part && running.site == site)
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
  public void effectEnded(int part, Site site) {
    acting.pop();
  }

  @Override
  public void cleaningUp(int part, Site site) {
    record(new Occurrence.CleanedUp(part, site));
  }

  @Override
  public void timerStarting(int part, Site site, Duration delay, Object action) {
    nextTimer = new Task.Timer(ledger.nextOrdinal(), delay, action);
  }

  @Override
  public Subscription schedule(Duration delay, Runnable post) {
    Task.Timer task = Objects.requireNonNull(nextTimer);
    LiveTask timer = begin(task, null, post);
    record(new Occurrence.TimerStarted(timer.part(), timer.site(), task));
    timer.alarm = alarms.apply(timer);
    return () -> {
      if (ledger.end(timer)) {
        record(new Occurrence.TimerCancelled(timer.part(), timer.site(), task));
      }
    };
  }

  @Override
  public void completed(int part, Site site, Object action, Runnable post) {
    Task.Queued task = new Task.Queued(ledger.nextOrdinal(), action);
    begin(task, null, post);
    record(new Occurrence.Queued(part, site, task));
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
  public void subscribing(int part, Source source, Consumer<Object> listener) {
    listeners.put(new Subscriptions.Route(part, source), listener);
  }

  @Override
  public void sent(int part, Send message) {
    record(new Occurrence.Sent(part, message));
  }

  @Override
  public boolean holds(int from, int to, Object action) {
    for (int link = 0; link < spec.links.size(); link++) {
      if (spec.links.get(link).from() == from && spec.links.get(link).to() == to) {
        Occurrence.Held held = new Occurrence.Held(from, link, action);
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
    record(new Occurrence.Called(caller.part, caller.site, call, outcome, task));
    return outcome;
  }
}
