package dev.statecheck.junit.internal.live;

import dev.statecheck.checker.internal.environment.AnyPeerStates;
import dev.statecheck.checker.internal.environment.EffectStages;
import dev.statecheck.checker.internal.environment.Handles;
import dev.statecheck.checker.internal.environment.HeldCallback;
import dev.statecheck.checker.internal.environment.StandInEnvironment;
import dev.statecheck.checker.internal.spec.CallsBack;
import dev.statecheck.checker.internal.spec.Route;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.NamedProxy;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.model.Command;
import dev.statecheck.model.Scheduler;
import dev.statecheck.model.States;
import dev.statecheck.model.Subscription;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Location;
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
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes what a live store does into a log, and holds back what the test will deliver. */
final class Recorder extends StandInEnvironment implements Probe, Scheduler {
  final StepLog log = new StepLog();

  final Map<Route, Consumer<Object>> listeners = new LinkedHashMap<>();

  /** The effects whose scope has not ended. */
  final List<LiveEffect> alive = new ArrayList<>();

  /** The effects whose code is running, innermost first. */
  final Deque<LiveEffect> executing = new ArrayDeque<>();

  final LiveDeaths deaths;
  private final SpecModel spec;
  private final EnvironmentChoices choices;

  private Task.@Nullable Timer nextTimer;
  private boolean errorExplained;
  private boolean reenters;
  private boolean beforeCleanUps;

  Recorder(SpecModel spec, EnvironmentChoices choices) {
    super(spec);
    this.spec = spec;
    this.choices = choices;
    this.deaths = new LiveDeaths(choices);
  }

  Duration elapsed() {
    return choices.elapsed(log.step);
  }

  /**
   * Forgets all of a process that has died, except the calls that the outside world has still to
   * answer.
   */
  void forgetProcess() {
    for (LiveTask task : List.copyOf(log.waiting)) {
      task.owner.alive = false;
      task.owner.orphaned = true;
      task.owner.handles.clear();
      if (!(task.task() instanceof Task.Unanswered)) {
        log.end(task);
      }
    }
    alive.clear();
    executing.clear();
    listeners.clear();
    forgetWhatIsOpen();
    errorExplained = false;
    reenters = false;
    log.step++;
  }

  private void record(Occurrence occurrence) {
    deaths.requireAlive();
    log.occurrences.add(occurrence);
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
  public void reentering() {
    reenters = true;
  }

  @Override
  public void handled(int instance, Object from, Object action, Object to, List<Command> commands) {
    Reaction reaction = Objects.requireNonNull(reaction(instance, from, action));
    record(new Occurrence.Handled(instance, from, action, to, commands, reaction, reenters));
    reenters = false;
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
    if (!spec.wiring.isLeftOutIfAbsent(instance)) {
      record(new Occurrence.Ignored(instance, null, action, Occurrence.Why.NOT_RUNNING));
    }
  }

  @Override
  public void handlerFailed(int instance, Object state, Object action, Throwable error) {
    Reaction reaction = Objects.requireNonNull(reaction(instance, state, action));
    explain(new Occurrence.HandlerFailed(instance, state, action, reaction, error));
  }

  @Override
  public void effectFailed(int instance, Site site, Throwable error) {
    recordFailure(instance, site, error);
    errorExplained = true;
  }

  void recordFailure(int instance, Site site, Throwable error) {
    if (!(error instanceof Abort)) {
      record(new Occurrence.EffectFailed(instance, site.toString(), site.location(), error));
    }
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
    if (!errorExplained && !deaths.isDead()) {
      record(new Occurrence.EffectFailed(0, "the store", spec.wiring.location(), error));
    }
    errorExplained = false;
  }

  @Override
  public void effectStarted(int instance, Site site, Object trigger) {
    if (!(site.cause() instanceof Site.Cause.Timer)) {
      deaths.beforeEffect(site.toString());
    }
    record(new Occurrence.EffectStarted(instance, site, trigger));
    LiveEffect effect = new LiveEffect(instance, site, assumptions().newStages(site));
    if (!spec.closes.isEmpty()) {
      Handles.collect(trigger, effect.handles);
    }
    alive.add(effect);
    executing.push(effect);
  }

  @Override
  public void effectReturned(int instance, Site site) {
    returned();
  }

  /** The code of the innermost effect has returned. */
  void returned() {
    LiveEffect effect = executing.pop();
    for (EffectStages.Lost lost : effect.stages.takeLost()) {
      if (lost.certain()) {
        recordFailure(effect.instance, effect.site, lost.error());
      }
    }
  }

  @Override
  public void awaitFailed(Throwable error) {
    stages().shown(error);
  }

  @Override
  protected EffectStages stages() {
    return executing.isEmpty() ? super.stages() : executing.element().stages;
  }

  @Override
  public void effectEnding(int instance, Site site) {
    deaths.requireAlive();
    beforeCleanUps = true;
    LiveEffect effect =
        alive.stream()
            .filter(running -> running.instance == instance && running.site == site)
            .findFirst()
            .orElseThrow(() -> new IllegalStateException(site + " is cleaned up a second time"));
    end(effect);
    executing.push(effect);
  }

  private void end(LiveEffect effect) {
    effect.alive = false;
    alive.remove(effect);
    log.queuedBy(effect).forEach(log::end);
  }

  @Override
  public void effectEnded(int instance, Site site) {
    beforeCleanUps = false;
    returned();
  }

  @Override
  public void resultDropped(int instance, Site site) {
    deaths.requireAlive();
    LiveEffect ended = new LiveEffect(instance, site, assumptions().newStages(site));
    ended.alive = false;
    ended.handles.addAll(openHandles().keySet());
    executing.push(ended);
  }

  @Override
  protected Outcome.CalledBack callBackAtOnce(HeldCallback callback) {
    Outcome.CalledBack back = choices.callBackAtOnce(callback);
    record(new Occurrence.CallbackTaken(executing.element().instance, callback.call(), null, back));
    return back;
  }

  @Override
  protected void handedOut(String handle) {
    Optional.ofNullable(executing.peek()).ifPresent(effect -> effect.handles.add(handle));
  }

  @Override
  protected void hold(HeldCallback callback) {
    if (callback.behaviour().when() == CallsBack.When.REPEATEDLY) {
      Task.Listening task = new Task.Listening(log.nextOrdinal(), callback.call());
      record(
          new Occurrence.CallbackTaken(
              begin(task, null, () -> {}).instance(), callback.call(), task, null));
    }
    LiveTask waiting = log.waiting.get(log.waiting.size() - 1);
    waiting.callback = callback;
    callback.whenClosed(() -> log.end(waiting));
  }

  @Override
  public void cleaningUp(int instance, Site site) {
    if (beforeCleanUps) {
      beforeCleanUps = false;
      deaths.beforeEffect("the clean-up of " + site);
    }
    record(new Occurrence.CleanedUp(instance, site));
  }

  @Override
  public void timerStarting(int instance, Site site, Duration delay, Object action) {
    nextTimer = new Task.Timer(log.nextOrdinal(), delay, action);
  }

  @Override
  public Subscription schedule(Duration delay, Runnable post) {
    Task.Timer task = Objects.requireNonNull(nextTimer);
    LiveTask timer = begin(task, null, post);
    record(new Occurrence.TimerStarted(timer.instance(), timer.site(), task));
    timer.started = elapsed().minus(task.delay().minus(delay));
    timer.scheduled = choices.scheduleTimer(timer, delay);
    return () -> {
      if (log.end(timer)) {
        record(new Occurrence.TimerCancelled(timer.instance(), timer.site(), task));
      }
    };
  }

  @Override
  public void completed(int instance, Site site, Object action, Runnable post) {
    Task.Queued task = new Task.Queued(log.nextOrdinal(), action, List.of(), -1, false);
    begin(task, null, post);
    record(new Occurrence.Queued(instance, site, task));
  }

  private LiveTask begin(
      Task task, @Nullable CompletableFuture<@Nullable Object> stage, Runnable post) {
    LiveEffect owner = executing.peek();
    if (owner == null) {
      throw new IllegalStateException(
          "A scope is used outside its effect, which no test can steer.");
    }
    LiveTask waiting = new LiveTask(owner, task, stage, post);
    log.begin(waiting);
    return waiting;
  }

  @Override
  public void subscribing(int instance, Source source, Consumer<Object> listener) {
    listeners.put(new Route(instance, source), listener);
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
        log.messages.add(held);
        return true;
      }
    }
    return false;
  }

  @Override
  public States others() {
    deaths.requireAlive();
    return new AnyPeerStates(choices::read, log.occurrences);
  }

  @Override
  protected boolean isRecording() {
    return !executing.isEmpty();
  }

  @Override
  protected void refuse(String reason, String help) {
    LiveEffect effect = executing.peek();
    if (effect != null) {
      Location line =
          Location.firstIn(new Throwable().getStackTrace()).orElse(effect.site.location());
      record(new Occurrence.Unmodelled(effect.instance, effect.site + " " + reason, help, line));
      throw new Abort();
    }
  }

  @Override
  protected Outcome answer(
      EnvCall call,
      Supplier<List<Outcome>> possible,
      @Nullable CompletableFuture<@Nullable Object> stage) {
    if (stage != null) {
      stages().noteStack();
    }
    Outcome outcome = choices.outcome(call, possible);
    Task.Unanswered task = null;
    if (assumptions().leavesUnanswered(call, outcome)) {
      task = new Task.Unanswered(log.nextOrdinal(), call);
      begin(task, stage, () -> {});
    }
    LiveEffect caller = executing.element();
    record(new Occurrence.Called(caller.instance, caller.site, call, outcome, task));
    return outcome instanceof Outcome.Completed completed
        ? new Outcome.Completed(withOwnPart(call, completed.result()))
        : Handles.handedOut(outcome) != null ? withOwnPart(call, outcome) : outcome;
  }

  /**
   * Exchanges a part of the search's environment, or one that is left open, for the same part of
   * this one.
   */
  Outcome withOwnPart(EnvCall call, Outcome outcome) {
    String name = spec.closesOf(call.key()) == null ? null : Handles.handedOut(outcome);
    if (name != null) {
      return new Outcome.Returned(handle(call, name));
    }
    Object value = outcome instanceof Outcome.Returned returned ? returned.value() : null;
    return outcome instanceof Outcome.Done || (value != null && NamedProxy.of(value) != null)
        ? new Outcome.Returned(yielded(call))
        : outcome;
  }
}
