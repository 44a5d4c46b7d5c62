package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.environment.StandInEnvironment.Abort;
import dev.statecheck.checker.internal.spec.CallsBack;
import dev.statecheck.checker.internal.spec.watch.CheckerThread;
import dev.statecheck.checker.internal.spec.watch.Impurity;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.MutationGuard;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.coverage.CodeWatch;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.model.internal.EffectScope;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Site;
import dev.statecheck.model.internal.Stepper;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of an effect's real code, one input at a time, on the stand-in environment. */
final class EffectRun extends EffectScope {
  /** More choices than this on one input are taken for a loop on the environment's answers. */
  private static final int MAX_CHOICES = 32;

  private record OpenStage(CompletableFuture<@Nullable Object> future, MethodBehaviour behaviour) {}

  /**
   * How one call ended.
   *
   * @param place where in the effect's code it was made
   * @param completion the number of the completion that its stage already had, or -1
   */
  record Answered(List<Object> place, EnvCall call, Outcome outcome, int completion) {}

  /** Inheritable only to hear, on the spot, of a thread that an effect creates. */
  private static final ThreadLocal<@Nullable EffectRun> CURRENT =
      new InheritableThreadLocal<>() {
        @Override
        protected @Nullable EffectRun childValue(@Nullable EffectRun parent) {
          // A library may start a thread as its class is initialised; that is not the effect's.
          if (parent != null
              && Stream.of(new Throwable().getStackTrace())
                  .noneMatch(f -> f.getMethodName().equals("<clinit>"))) {
            parent.stop("starts a thread of its own", EscapedScopes.HELP);
          }
          return null;
        }
      };

  private final Effects effects;
  private final Instance instance;
  private final Object trigger;
  private final Map<Integer, OpenStage> stages = new HashMap<>();
  private final IdentityHashMap<CompletionStage<?>, Integer> awaits = new IdentityHashMap<>(2);
  private final SortedMap<Integer, HeldCallback> listeners = new TreeMap<>();
  private final Map<Integer, HeldCallback> answeredByCallback = new HashMap<>();
  private final Map<Integer, Runnable> onLate = new HashMap<>();
  private final List<Occurrence> occurrences = new ArrayList<>();
  private final List<Object> dispatched = new ArrayList<>();
  private final List<Task> tasks = new ArrayList<>();
  private final Set<String> handles = new HashSet<>();
  private final List<Object> signature = new ArrayList<>();
  private final SearchEnvironment environment;
  private final EffectStages watched;

  /** The calls of the last input; null unless this run is the first to come this way. */
  private @Nullable List<Answered> answered;

  /** How many stages may be complete when their calls return. */
  private int earlyAllowed;

  /** Whether one of those may still fail in a variant way: wrapped, or without a message. */
  boolean triesVariant;

  private int earlyTaken;
  private int stageCalls;

  /**
   * If set, the calls end as these did, but the stages that were complete are put in {@link #due}.
   */
  private @Nullable List<Answered> model;

  private final List<EffectInput> due = new ArrayList<>(0);
  private boolean latestFirst;
  private final List<Answered> deferred = new ArrayList<>(0);
  private boolean deferring;
  private Choices choices = new Choices();
  private int ordinal;

  private int awaited;
  private int newAwaits;
  private boolean bodyStarted;
  private boolean bodyThrew;
  private boolean awaitsWithOnLate;

  /** The number of the listening task whose callback is running, or -1. */
  private int calledBack = -1;

  private Occurrence.@Nullable Fatal fatal;

  EffectRun(Effects effects, Instance instance, Site site, Object trigger) {
    super(instance.definition(), site);
    this.effects = effects;
    this.instance = instance;
    this.trigger = trigger;
    this.environment = new SearchEnvironment(effects.assumptions);
    this.watched = effects.assumptions.newStages(site);
    effects.escapes.watch(this, site);
  }

  /** Stops this effect, which does something that the checker cannot follow. */
  private void stop(String reason, String help) {
    unmodelled(
        reason, help, Location.firstIn(new Throwable().getStackTrace()).orElse(site().location()));
    throw new Abort();
  }

  static @Nullable StandInEnvironment currentEnvironment() {
    EffectRun effectRun = CURRENT.get();
    return effectRun == null ? null : effectRun.environment;
  }

  /**
   * As {@link #runOn}, for a branch that is new: it also looks at the effect's code and arguments.
   */
  EffectOutcome explore(EffectInput input, Choices branch, int early) {
    answered = new ArrayList<>();
    earlyAllowed = early;
    EffectOutcome outcome = runOn(input, branch);
    earlyAllowed = 0;
    return outcome;
  }

  /** How the calls of the input that was explored ended. */
  List<Answered> answered() {
    return List.copyOf(Objects.requireNonNull(answered));
  }

  /**
   * Runs as another run did, except that the stages which were complete there complete only once
   * the effect's code has returned.
   */
  EffectOutcome runWithLateStages(EffectInput input, List<Answered> other, boolean reversed) {
    model = new ArrayList<>(other);
    latestFirst = reversed;
    EffectOutcome outcome = explore(input, new Choices(), 0);
    model = null;
    return outcome;
  }

  /** As {@link #runWithLateStages}, but the scope ends before they complete. */
  EffectOutcome runWithStagesAfterTheEnd(EffectInput input, List<Answered> other) {
    due.add(EffectInput.END);
    return runWithLateStages(input, other, false);
  }

  /** Whether the callback of such a stage made this call of the other run. */
  @SuppressWarnings("ReferenceEquality") // A loop makes equal calls.
  boolean deferred(Answered call) {
    return deferred.stream().anyMatch(one -> one == call);
  }

  /** The completions of each stage that is open, without their variants. */
  List<EffectInput> completions() {
    List<EffectInput> inputs = new ArrayList<>();
    new TreeMap<>(stages)
        .forEach(
            (task, stage) ->
                IntStream.range(0, stage.behaviour.completions().size())
                    .forEach(choice -> inputs.add(new EffectInput.Complete(task, choice))));
    return inputs;
  }

  EffectOutcome runOn(EffectInput input, Choices branch) {
    choices = branch;
    earlyTaken = 0;
    stageCalls = 0;
    newAwaits = 0;
    bodyThrew = false;
    occurrences.clear();
    dispatched.clear();
    tasks.clear();
    signature.clear();
    handles.clear();
    MutationGuard guard = new MutationGuard(trigger);
    CURRENT.set(this);
    effects.watch.run(site());
    IntConsumer before = effects.watch.enterEffect();
    try {
      perform(input);
      while (!due.isEmpty()) {
        deferring = true;
        perform(due.remove(latestFirst ? due.size() - 1 : 0));
      }

      watched.takeLost().forEach(this::lost);
    } catch (Abort recorded) {
      // Only from working out the instance's environment: user code is run under a guard.
    } finally {
      CodeWatch.resume(before);
      CURRENT.remove();
      CheckerThread.tick();
    }
    String mutated = guard.restore();
    Impurity impurity = CheckerThread.takeNote();
    environment.throwKeptError();
    if (impurity != null) {
      return EffectOutcome.of(
          new Occurrence.Impure(
              instance.index(),
              null,
              site().toString(),
              impurity.how(),
              impurity.lineOr(site().location())));
    } else if (mutated != null) {
      return EffectOutcome.of(
          Effects.impure(instance, site(), "changes '" + mutated + "' in place"));
    }

    if (awaited > 0
        && stages.isEmpty()
        && listeners.isEmpty()
        && answeredByCallback.isEmpty()
        && !hasEnded()) {
      unmodelled(
          "awaits a stage that no call on the environment completes",
          EscapedScopes.HELP,
          site().location());
    }
    if (fatal != null) {
      return EffectOutcome.of(fatal);
    }
    signature.add(hasCleanUps());
    CallbackState callbacks = CallbackState.NONE;
    if (!listeners.isEmpty()) {
      callbacks =
          CallbackState.of(
              listeners,
              cleanUpCount(),
              List.of(
                  hasEnded(),
                  Set.copyOf(stages.keySet()),
                  Set.copyOf(answeredByCallback.keySet()),
                  Set.copyOf(listeners.keySet())));
      signature.add(List.of(callbacks.listening(), callbacks.starved()));
    }
    return new EffectOutcome(
        List.copyOf(occurrences),
        List.copyOf(dispatched),
        List.copyOf(tasks),
        hasCleanUps(),
        hasCallbacks(),
        Set.copyOf(handles),
        Set.copyOf(onLate.keySet()),
        callbacks,
        newAwaits,
        bodyThrew,
        List.copyOf(signature));
  }

  private boolean hasCallbacks() {
    return awaitsWithOnLate
        || !listeners.isEmpty()
        || !answeredByCallback.isEmpty()
        || stages.values().stream()
            .anyMatch(
                open -> open.future.getNumberOfDependents() > awaits.getOrDefault(open.future, 0));
  }

  private void perform(EffectInput input) {
    if (input instanceof EffectInput.Split split) {
      forgetCleanUps();
      List.copyOf(listeners.values()).forEach(environment::forget);
      stages.keySet().removeIf(task -> task < split.task());
      answeredByCallback.keySet().removeIf(task -> task < split.task());
      awaited =
          stages.values().stream().mapToInt(stage -> awaits.getOrDefault(stage.future, 0)).sum();
    } else if (input instanceof EffectInput.Late late) {
      Objects.requireNonNull(onLate.remove(late.task())).run();
    } else if (input instanceof EffectInput.Complete complete
        && !stages.containsKey(complete.task())) {
      callBack(complete);
    } else if (input instanceof EffectInput.Complete complete) {
      OpenStage stage = Objects.requireNonNull(stages.remove(complete.task()));
      environment.completing(stage.future);
      watched.complete(stage.future, given(stage.behaviour.completion(complete.choice())));
    } else if (input instanceof EffectInput.End) {
      end();
    } else {
      Object own = Effects.environmentOf(instance, effects.newEnvironment(site()));
      bodyStarted = true;
      bodyThrew = !runBody(trigger, own);
    }
  }

  private void callBack(EffectInput.Complete input) {
    HeldCallback callback =
        Objects.requireNonNull(
            listeners.getOrDefault(input.task(), answeredByCallback.get(input.task())));
    Outcome.CalledBack back = callback.ways().get(input.choice());
    calledBack = input.task();
    try {
      callback.run(back);
    } catch (Throwable error) {
      failed(error);
    }
    calledBack = -1;
  }

  private void lost(EffectStages.Lost lost) {
    Throwable error = lost.error();
    if (!effects.followsStagesFully && !lost.atEnd()) {
      return;
    }
    if (lost.certain() || error instanceof Error) {
      failed(error);
    } else {
      unmodelled(
          "throws "
              + Text.of(error)
              + " in a callback, and the checker cannot see whether anything handles it",
          "End the chain in scope.await(…), whose onFailure then gets the exception.",
          Location.firstIn(error.getStackTrace()).orElse(site().location()));
    }
  }

  private Outcome given(Outcome outcome) {
    Optional.ofNullable(Handles.handedOut(outcome)).ifPresent(handles::add);
    return copyOf(outcome);
  }

  /** Outcomes are shared between runs, and the effect may change what it is given. */
  static Outcome copyOf(Outcome outcome) {
    if (outcome instanceof Outcome.Completed completed) {
      return new Outcome.Completed(copyOf(completed.result()));
    }
    return outcome instanceof Outcome.Returned returned
        ? new Outcome.Returned(MutationGuard.copyOf(returned.value()))
        : outcome;
  }

  /**
   * Ends each call as {@link #choices} says. Its parts and stages can outlive the run, so they find
   * the current one through the thread.
   */
  private final class SearchEnvironment extends StandInEnvironment {
    SearchEnvironment(Assumptions assumptions) {
      super(assumptions);
    }

    @Override
    protected Outcome answer(
        EnvCall call,
        Supplier<List<Outcome>> possible,
        @Nullable CompletableFuture<@Nullable Object> stage) {
      MethodBehaviour behaviour = behaviourOf(call);
      if (!bodyStarted) {
        if (!behaviour.followed()) {
          refuse(
              "gets its environment by calling " + call.key(),
              "Only pick a part of the environment there.");
        }
        return Outcome.DONE;
      }
      Answered answer = choose(call, possible.get(), stage == null ? null : behaviour);
      Outcome outcome = answer.outcome;
      if (answer.completion >= 0 && model == null) {
        outcome = new Outcome.Completed(behaviour.completion(answer.completion));
      }
      if (choices.depth() - stageCalls > MAX_CHOICES) {
        refuse(
            "can call " + call.key() + " for as long as the environment likes",
            "Bound the loop, or move it behind the environment.");
      }
      Task.Unanswered task =
          assumptions().leavesUnanswered(call, outcome)
              ? begin(new Task.Unanswered(ordinal, call))
              : null;
      record(
          new Occurrence.Called(instance.index(), site(), call, outcome, task),
          uncatchable(call::identity));
      if (task != null && stage != null) {
        stages.put(task.ordinal(), new OpenStage(stage, behaviour));
        if (answer.completion >= 0) {
          due.add(new EffectInput.Complete(task.ordinal(), answer.completion));
        }
      }
      return given(outcome);
    }

    @Override
    protected Outcome.CalledBack callBackAtOnce(HeldCallback callback) {
      Outcome.CalledBack back = choices.among(uncatchable(callback::ways));
      record(new Occurrence.CallbackTaken(instance.index(), callback.call(), null, back), "");
      return back;
    }

    @Override
    protected void hold(HeldCallback callback) {
      boolean once = callback.behaviour().when() == CallsBack.When.LATER;
      if (!once) {
        occurrences.add(
            new Occurrence.CallbackTaken(
                instance.index(),
                callback.call(),
                begin(new Task.Listening(ordinal, callback.call())),
                null));
      }
      int task = ordinal - 1;
      Map<Integer, HeldCallback> held = once ? answeredByCallback : listeners;
      held.put(task, callback);
      callback.whenClosed(() -> held.remove(task));
    }

    @Override
    void inspect(EnvCall call) {
      if (answered == null || call.arguments().isEmpty()) {
        return;
      }
      Callbacks.Found found = uncatchable(() -> Callbacks.among(call, assumptions().types()));
      if (found == Callbacks.Found.CALLBACK) {
        stop(
            "gives " + call.key() + " a callback",
            adviceOn(
                call,
                "Let the method return a CompletionStage, or deliver its events through subscribe(…)."));
      } else if (found == Callbacks.Found.ACTIVE_CODE && effects.followsStagesFully) {
        stop(
            "gives "
                + call.key()
                + " code that the checker does not run, and that can act on the environment or the effect",
            adviceOn(
                call,
                "Make those calls in the effect itself, or move that code behind the environment and pass only values."));
      } else if (found == Callbacks.Found.INERT_CODE) {
        effects.noteCodeNotRun(call.key());
      }
    }

    private String adviceOn(EnvCall call, String otherwise) {
      return assumptions().couldCallBack(call.key())
          ? CallbackBehaviour.advice(call.key())
          : otherwise;
    }

    @Override
    protected EffectStages stages() {
      return watched;
    }

    @Override
    protected void refuse(String reason, String help) {
      stop(reason, help);
    }

    @Override
    void refuseInSearch(String reason, String help) {
      stop(reason, help);
    }

    /** It is no part of the signature: an effect may well keep what an accessor gives. */
    @Override
    void partTaken(EnvCall call) {
      if (bodyStarted && occurrences.size() < Stepper.MAX_ACTIONS) {
        occurrences.add(new Occurrence.PartTaken(instance.index(), call));
      }
    }

    @Override
    Object newPart(EnvCall call, JavaType type) {
      return effects.newPart(call, type, site());
    }

    @Override
    Supplier<@Nullable StandInEnvironment> listener() {
      return EffectRun::currentEnvironment;
    }
  }

  /** {@code stage} is null unless the call returns one. */
  private Answered choose(EnvCall call, List<Outcome> possible, @Nullable MethodBehaviour stage) {
    List<Object> place = looksAtCode() ? watched.noteStack() : List.of();
    if (model != null) {
      for (int i = 0; i < model.size(); i++) {
        if (model.get(i).place.equals(place) && model.get(i).call.key().equals(call.key())) {
          if (deferring) {
            deferred.add(model.get(i));
          }
          return model.remove(i);
        }
      }
    }
    Outcome outcome = choices.among(possible);
    int completion = -1;
    if (stage != null && outcome instanceof Outcome.Later && effects.followsStagesFully) {
      int ways = stage.completions().size() + (triesVariant ? stage.variants().size() : 0);
      completion = choices.below(earlyTaken < earlyAllowed ? 1 + ways : 1) - 1;
      triesVariant &= completion < stage.completions().size();
      earlyTaken += completion < 0 ? 0 : 1;
      stageCalls++;
    }
    Answered answer = new Answered(place, call, outcome, completion);
    if (answered != null) {
      answered.add(answer);
    }
    return answer;
  }

  /** A walk of the stack is slow, and of no use to a run that only tries other values. */
  private boolean looksAtCode() {
    return answered != null && effects.assumptions.fixed == null;
  }

  private void noteStack() {
    if (looksAtCode() && site().body().origin() != null) {
      watched.noteStack();
    }
  }

  private <T extends Task> T begin(T task) {
    ordinal++;
    tasks.add(task);
    return task;
  }

  private void record(Occurrence occurrence, Object identity) {
    occurrences.add(occurrence);
    addToSignature(List.of(occurrence.getClass(), identity));
  }

  private void addToSignature(Object entry) {
    signature.add(entry);
    if (signature.size() > 10 * Stepper.MAX_ACTIONS && fatal == null) {
      stop("dispatches or calls without end", "Look for an endless loop.");
    }
  }

  private void unmodelled(String reason, String help, Location location) {
    if (fatal == null) {
      fatal = new Occurrence.Unmodelled(instance.index(), site() + " " + reason, help, location);
    }
  }

  /** Whether this is the thread, and the moment, at which this effect runs. */
  private boolean isRunningHere() {
    if (CURRENT.get() == this) {
      return true;
    }
    effects.escapes.usedElsewhere(site());
    return false;
  }

  @Override
  protected void inside(Object action) {
    noteStack();
    dispatched.add(action);
    addToSignature(Identity.loosely(action));
  }

  @Override
  protected void outside(Object action, @Nullable Runnable ifDropped) {
    queue(action, ifDropped, false);
  }

  @Override
  protected void answered(Object action, @Nullable Runnable ifDropped) {
    queue(action, ifDropped, true);
  }

  private void queue(Object action, @Nullable Runnable ifDropped, boolean wasAwaited) {
    if (isRunningHere()) {
      noteStack();
      List<Task> notYetAwaited = tasks.stream().filter(this::hasNoCallback).toList();
      if (ifDropped != null) {
        onLate.put(ordinal, ifDropped);
      }
      Task.Queued task =
          begin(new Task.Queued(ordinal, action, notYetAwaited, calledBack, wasAwaited));
      record(new Occurrence.Queued(instance.index(), site(), task), Identity.loosely(action));
    }
  }

  private boolean hasNoCallback(Task task) {
    OpenStage stage = stages.get(task.ordinal());
    return stage != null && stage.future.getNumberOfDependents() == 0;
  }

  @Override
  protected void schedule(Duration delay, Object action) {
    if (isRunningHere()) {
      noteStack();
      Task.Timer task = begin(new Task.Timer(ordinal, delay, action));
      // The delay is left out, so that jitter is no impurity.
      record(new Occurrence.TimerStarted(instance.index(), site(), task), Identity.loosely(action));
    }
  }

  @Override
  protected Runnable awaiting(CompletionStage<?> stage, boolean hasOnLate) {
    if (isRunningHere()) {
      awaitsWithOnLate |= hasOnLate;
      noteStack();
      awaited++;
      newAwaits += hasEnded() ? 0 : 1;
      awaits.merge(stage, 1, Integer::sum);
    }
    return () -> {
      if (isRunningHere()) {
        awaited--;
      }
    };
  }

  @Override
  protected void awaitFailed(Throwable error) {
    if (isRunningHere()) {
      watched.shown(error);
    }
  }

  @Override
  protected void failed(Throwable error) {
    if (!isRunningHere() || error instanceof Abort) {
      return;
    }
    if (error instanceof OutOfMemoryError
        || error instanceof NoClassDefFoundError
        || error instanceof ExceptionInInitializerError) {
      environment.keepError(error);
      return;
    }
    record(
        new Occurrence.EffectFailed(instance.index(), site().toString(), site().location(), error),
        error.getClass());
  }

  @Override
  protected void cleaningUp() {
    if (isRunningHere()) {
      record(new Occurrence.CleanedUp(instance.index(), site()), "");
    }
  }
}
