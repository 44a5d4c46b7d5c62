package dev.statecheck.junit.internal.live;

import dev.statecheck.checker.internal.environment.Sources;
import dev.statecheck.checker.internal.environment.StandInEnvironment;
import dev.statecheck.checker.internal.spec.Modelling;
import dev.statecheck.checker.internal.spec.Route;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Arrival;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.DeathPoint;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.LocalConfiguration;
import dev.statecheck.checker.internal.step.Memory;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.RunningEffects;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.proxy.StandIn;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Store;
import dev.statecheck.model.internal.Access;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Source;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A real {@link Store} that takes one input at a time. Each input gives the {@link Step} that
 * really happened. Nothing arrives by itself: calls, timers, queued actions and messages all wait.
 */
public final class LiveStore {
  private final SpecModel spec;
  private final Recorder recorder;
  private final StepLog log;
  private final LeftOpen leftOpen;
  private final List<Step> steps = new ArrayList<>();

  private final boolean saves;
  private int restarts;
  private @Nullable Object first;
  private @Nullable Store<Object, Object> store;
  private @Nullable Configuration now;
  private @Nullable Object delivered;
  private @Nullable Sources sources;
  private @Nullable Closing closing;

  public LiveStore(SpecModel spec, EnvironmentChoices choices) {

    this.spec = spec;
    this.recorder = new Recorder(spec, choices);
    this.log = recorder.log;
    this.leftOpen = new LeftOpen(spec, recorder, steps);
    this.saves = spec.restarts() > 0 || choices.alwaysSaves();
  }

  public StandInEnvironment environment() {
    return recorder;
  }

  /** The subscriptions, whose own code makes of an event here what it makes of it in the search. */
  public Sources sources() {
    if (sources == null) {
      sources =
          new Sources(spec, recorder.assumptions(), new Domains(spec.given), Modelling.CURRENT);
    }
    return sources;
  }

  public Object state() {
    return store().state();
  }

  /** The steps so far, the start first. */
  public List<Step> steps() {
    return Collections.unmodifiableList(steps);
  }

  /** What is waiting of one type, oldest first. */
  public List<LiveTask> waiting(Class<? extends Task> type) {
    return log.waiting.stream().filter(waiting -> type.isInstance(waiting.task())).toList();
  }

  /** The messages in the spec's channels, oldest first. */
  public List<Occurrence.Held> messages() {
    return List.copyOf(log.messages);
  }

  public Step start(Object state) {
    first = state;
    startProcess();
    return finish(new Input.Start(spec.wiring.composed() ? -1 : 0, state));
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // The environment is null only if its type is Void.
  private void startProcess() {
    Store.Builder<Object, Object> builder =
        Store.builder(
                (Feature<Object, Object, Object>) spec.feature,
                StandIn.root(spec.wiring.environmentType(), recorder))
            .startingIn(first)
            .clock(recorder)
            .onError(recorder::error);
    if (saves) {
      builder.onSave(recorder.deaths::save).time(() -> Instant.EPOCH.plus(recorder.elapsed()));
      Optional.ofNullable(recorder.deaths.saved()).ifPresent(builder::resuming);
    }
    Access.get().attach(builder, recorder);
    store = builder.start();
  }

  /** The process dies at rest, and a new store resumes. */
  public Step restart() {
    recorder.deaths.dieAt(DeathPoint.AT_REST, "");
    return finish(new Input.Restart(spec.wiring.composed() ? -1 : 0));
  }

  /** How often the process has died. */
  public int restarts() {
    return restarts;
  }

  public Step dispatch(int instance, Object action) {
    Instance target = spec.wiring.instances().get(instance);
    store().dispatch(spec.wiring.composed() ? Access.get().addressed(target, action) : action);
    delivered = action;
    return finish(new Input.Dispatch(instance, action));
  }

  /** Without a source, it is a message to a feature that runs alone. */
  public Step event(int instance, @Nullable Source source, Object event) {
    return finish(new Input.Event(instance, source, event, send(instance, source, event)));
  }

  /** The replies so far that the spec lets come again, oldest first, each once. */
  public List<Input.Event> repeatable() {
    Set<Object> seen = new HashSet<>();
    return spec.repeats.isEmpty()
        ? List.of()
        : replies()
            .filter(reply -> spec.repeats.stream().anyMatch(reply::brings))
            .filter(
                reply ->
                    seen.add(
                        List.of(reply.instance(), reply.source(), Identity.loosely(reply.event()))))
            .map(Input.Reply::again)
            .toList();
  }

  private Stream<Input.Reply> replies() {
    return steps.stream()
        .map(Step::input)
        .filter(Input.Reply.class::isInstance)
        .map(Input.Reply.class::cast);
  }

  /** Sends an event as it came in the search or in an earlier step. */
  public Step event(Input.Event like) {
    Arrival arrival = send(like.instance(), like.source(), like.event());
    return finish(
        new Input.Event(like.instance(), like.source(), like.event(), arrival, like.isRepeat()));
  }

  public Step reply(LiveTask call, int instance, Source source, Object event) {
    log.end(call);
    return finish(
        new Input.Reply(call.pending(), instance, source, event, send(instance, source, event)));
  }

  private Arrival send(int instance, @Nullable Source source, Object event) {
    Arrival arrival =
        source == null
            ? Arrival.of(event)
            : sources().of(new Route(instance, source)).arrival(event);
    Optional.ofNullable(arrival.failure()).ifPresent(log.occurrences::add);
    Optional.ofNullable(arrival.action()).ifPresent(action -> emit(instance, source, action));
    return arrival;
  }

  private void emit(int instance, @Nullable Source source, Object event) {
    if (source == null) {
      Access.get().machine(store()).inject(instance, event);
    } else {
      recorder
          .listeners
          .getOrDefault(new Route(instance, source), late -> recorder.absent(instance, late))
          .accept(event);
    }
    delivered = event;
  }

  /**
   * Completes a call's stage, or calls its callback. The first action that comes of it is this
   * step's input, unless it has to wait.
   */
  public Step complete(LiveTask call, Outcome outcome) {
    return complete(call, outcome, isBehind(call) || !log.queuedBy(call.owner).isEmpty());
  }

  /** With {@code behind}, each action that comes of it is queued. */
  public Step complete(LiveTask call, Outcome outcome, boolean behind) {
    if (call.isOrphan()) {
      log.end(call);

      return finish(new Input.Completion(call.pending(), 0, outcome, false, false));
    }
    int waiting = log.queuedBy(call.owner).size();
    recorder.executing.push(call.owner);
    if (outcome instanceof Outcome.CalledBack back) {
      try {
        Objects.requireNonNull(call.callback).run(back);
      } catch (Throwable error) {
        recorder.recordFailure(call.instance(), call.site(), error);
      }
    } else {
      log.end(call);
      recorder.completing(Objects.requireNonNull(call.stage));
      call.owner.stages.complete(call.stage, recorder.withOwnPart(call.call(), outcome));
    }
    recorder.returned();
    List<LiveTask> queued = log.queuedBy(call.owner);
    if (!behind && queued.size() > waiting) {
      LiveTask first = queued.get(waiting);
      log.occurrences.removeIf(o -> o instanceof Occurrence.Queued q && q.task() == first.task());
      post(first);
    }
    return finish(new Input.Completion(call.pending(), 0, outcome, false, behind));
  }

  /** Whether an action that was queued before this task began still waits. */
  public boolean isBehind(LiveTask task) {
    return log.waiting.stream()
        .takeWhile(other -> !other.equals(task))
        .anyMatch(other -> other.task() instanceof Task.Queued);
  }

  /** Fires a timer, or gives a queued action its turn. */
  public Step due(LiveTask waiting) {
    post(waiting);
    return finish(new Input.Due(waiting.pending(), waiting.action()));
  }

  private void post(LiveTask waiting) {
    log.end(waiting);
    delivered = waiting.action();
    waiting.post.run();
  }

  /** Lets go of the message at {@code index} of {@link #messages}. */
  public Step transit(int index, Input.Fate fate) {
    Occurrence.Held held =
        fate == Input.Fate.DUPLICATED ? log.messages.get(index) : log.messages.remove(index);
    int receiver = spec.channels.get(held.channel()).to();
    if (fate != Input.Fate.LOST) {
      emit(receiver, null, held.message());
    }
    return finish(new Input.Transit(receiver, held.channel(), 0, held.message(), fate));
  }

  /** Closes the store, and says what that did and what it left behind. */
  public Closing close() {
    if (closing != null) {
      return closing;
    }
    recorder.deaths.closing();
    store().close();
    Step step = takeStep(new Input.Close(spec.wiring.composed() ? -1 : 0));
    recorder.throwKeptError();
    closing = new Closing(step.withoutStops(), step.occurrences(), leftOpen.all());
    return closing;
  }

  /**
   * The open handles that no effect which is still owed an answer could close. Ask after closing.
   */
  public List<Closing.Leak> leakedHandles() {
    return leftOpen.handles();
  }

  private Step finish(Input input) {
    while (recorder.deaths.isDead()) {
      log.occurrences.add(recorder.deaths.takeDeath(Objects.requireNonNull(first)));
      recorder.forgetProcess();
      restarts++;
      startProcess();
    }
    recorder.deaths.nextStep();
    Step step = takeStep(input);
    // Closing is a step of the run only if another follows it.
    if (closing != null && !steps.contains(closing.step())) {
      steps.add(closing.step());
    }
    steps.add(step);
    recorder.throwKeptError();
    return step;
  }

  private Step takeStep(Input input) {
    List<LocalConfiguration> locals = new ArrayList<>();
    for (Object state : spec.wiring.statesIn(state())) {
      int instance = locals.size();
      List<RunningEffect> runs = new ArrayList<>(log.waiting);
      runs.removeIf(run -> run.instance() != instance);
      locals.add(new LocalConfiguration(state, new RunningEffects(List.of(), runs)));
    }
    List<Occurrence> occurrences = Occurrence.Died.markResumed(log.occurrences, spec.wiring);
    Configuration after = new Configuration(spec.wiring, locals, List.of(), Memory.NONE);
    Step step = new Step(now, input, delivered, occurrences, List.copyOf(log.changes), after, null);
    log.occurrences.clear();
    log.changes.clear();
    log.step++;
    delivered = null;
    now = after;
    return step;
  }

  private Store<Object, Object> store() {
    return Objects.requireNonNull(store, "the store has not started");
  }
}
