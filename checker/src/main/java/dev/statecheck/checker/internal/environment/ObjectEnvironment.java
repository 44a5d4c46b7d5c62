package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.spec.CallsBack;
import dev.statecheck.checker.internal.spec.Closes;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.NamedProxy;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.checker.internal.value.proxy.StandIn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The stand-in as one live mutable object sees it. It keeps what the object waits for. */
public final class ObjectEnvironment extends StandInEnvironment {
  /** More calls than this in one step are taken for a loop on the environment's answers. */
  private static final int MAX_CALLS = 1_000;

  /** How many stages of one step may be complete when their calls return. */
  public static final int MAX_COMPLETE_AT_ONCE = 2;

  /** Whoever runs the object. */
  public interface Runner {
    /** Records why the step cannot be followed, and throws {@link Abort}. */
    void stop(String reason, String help);

    /** The name for the next handle of {@code rule}. */
    String freeHandle(Closes rule);

    /** Hears of a call. Without an outcome, only that {@code begun} listens, or is a next round. */
    void called(EnvCall call, @Nullable Outcome outcome, @Nullable PendingWork begun);

    void calledBack(EnvCall call, Outcome.CalledBack back);

    void codeNotRun(MethodKey method);
  }

  public final StandInClock clock = new StandInClock();
  private final Runner runner;
  private final StandInExecutors executors = new StandInExecutors(this);
  private final EffectStages stages = new EffectStages(null);
  private final List<PendingWork> pending = new ArrayList<>();

  /** Null between steps. */
  private @Nullable Choices choices;

  private boolean isNew;
  private int step;
  private int calls;
  private int completeAtOnce;

  public ObjectEnvironment(Assumptions assumptions, Runner runner) {
    super(assumptions);
    this.runner = runner;
  }

  /** For a run outside any search. */
  public ObjectEnvironment(SpecModel spec, Runner runner) {
    super(spec);
    this.runner = runner;
  }

  public Object world(Class<?> type) {
    return Objects.requireNonNull(StandIn.root(type, this::route));
  }

  /** {@code first} says that the step is no replay, so its calls' arguments are looked at. */
  public void beginStep(Choices branch, boolean first) {
    choices = branch;
    isNew = first;
    step++;
    calls = 0;
    completeAtOnce = 0;
  }

  public void endStep() {
    choices = null;
    pending.sort(Comparator.comparing(work -> work.method));
    throwKeptError();
  }

  /** Between steps: by method, and then oldest first. */
  public List<PendingWork> pending() {
    return pending;
  }

  /** Whether a stage of the last step was complete when its call returned. */
  public boolean hadCompleteStage() {
    return completeAtOnce > 0;
  }

  public Set<String> executorsShutDown() {
    return executors.shutDown;
  }

  /** The future or subscription by which the object knows {@code work}; null if there is none. */
  public @Nullable Object heldAs(PendingWork work) {
    if (work.callback != null) {
      return whatEnds(work.callback);
    }
    return work.task != null ? work.task : work.stage;
  }

  /** The object's code that {@code work} will run, besides what depends on its stage. */
  public static List<@Nullable Object> codeOf(PendingWork work) {
    if (work.task != null) {
      return Arrays.asList(work.task.code, work.task.result, work.task.period);
    }
    return work.callback == null ? List.of() : work.callback.state();
  }

  /**
   * Each way in which {@code work} can end, or call back; null for one that is not possible now.
   */
  public List<@Nullable Outcome> ways(PendingWork work) {
    List<@Nullable Outcome> ways = new ArrayList<>();
    HeldCallback callback = work.callback;
    if (work.task != null) {
      ways.add(Outcome.DONE);
    } else if (callback != null) {
      callback.ways().forEach(back -> ways.add(callback.allows(back) ? back : null));
    } else {
      MethodBehaviour behaviour = assumptions().of(work.call);
      ways.addAll(withOneHandle(work.call, behaviour.completions()));
      behaviour.variants().forEach(variant -> ways.add(variant.outcome()));
    }
    return ways;
  }

  /** How many of the ways of {@code work} come before the variants of its failures. */
  public int plainWays(PendingWork work) {
    return work.stage == null
        ? Integer.MAX_VALUE
        : ways(work).size() - assumptions().of(work.call).variants().size();
  }

  /** Runs the object's code for {@code work}, and throws what that throws. */
  public void answer(PendingWork work, Outcome outcome) throws Throwable {
    if (work.callback != null) {
      work.callback.run((Outcome.CalledBack) outcome);
      return;
    }
    pending.remove(work);
    if (work.stage == null) {
      executors.run(work);
    } else {
      completing(work.stage);
      stages.complete(work.stage, own(work.call, outcome));
    }
  }

  /** What the callbacks of the environment's stages have thrown, and none of their handlers saw. */
  public List<Throwable> takeUnseen() {
    return stages.takeUnseen();
  }

  /** Whether the environment gave {@code error} or its cause, or a handler has seen it. */
  public boolean isAccountedFor(Throwable error) {
    return stages.isAccountedFor(error);
  }

  private @Nullable Object route(Object proxy, EnvCall call) throws Throwable {
    if (assumptions().givesClock(call.key())) {
      return clock;
    }
    boolean forExecutor =
        StandInExecutors.declares(call.key()) && assumptions().callbacksOf(call.key()) == null;
    return forExecutor ? executors.answer(call) : intercept(proxy, call);
  }

  @Override
  Object newPart(EnvCall call, JavaType type) {
    return StandIn.part(call, type, this::route);
  }

  @Override
  protected boolean isRecording() {
    return choices != null;
  }

  @Override
  protected EffectStages stages() {
    return stages;
  }

  @Override
  protected Outcome answer(
      EnvCall call,
      Supplier<List<Outcome>> possible,
      @Nullable CompletableFuture<@Nullable Object> stage) {
    Choices branch = Objects.requireNonNull(choices);
    if (++calls > MAX_CALLS) {
      runner.stop(
          "can call " + call.key() + " for as long as the environment likes",
          "Bound the loop, or list the results of that method with .replies(…).");
    }
    Outcome outcome = branch.among(withOneHandle(call, possible.get()));
    if (stage != null
        && outcome instanceof Outcome.Later
        && completeAtOnce < MAX_COMPLETE_AT_ONCE) {
      List<Outcome> ways = withOneHandle(call, behaviourOf(call).completions());
      int way = Math.min(branch.below(1 + ways.size()), ways.size());
      outcome = way == 0 ? outcome : new Outcome.Completed(ways.get(way - 1));
      completeAtOnce += way == 0 ? 0 : 1;
    }
    PendingWork work = assumptions().leavesUnanswered(call, outcome) ? begin(call) : null;
    if (work != null) {
      work.stage = stage;
    }
    record(call, outcome, work);
    return own(call, outcome);
  }

  /** An executor throws only what the spec lists for it. */
  Outcome chooseRejection(EnvCall call) {
    List<Outcome> ways = new ArrayList<>(List.of(Outcome.LATER));
    assumptions().rejections(call.key()).forEach(error -> ways.add(new Outcome.Threw(error)));
    Outcome outcome = choices == null ? Outcome.LATER : choices.among(ways);
    if (outcome instanceof Outcome.Threw) {
      record(call, outcome, null);
    }
    return own(call, outcome);
  }

  /** The search lists a handle under every name, and the object knows which one is free. */
  private List<Outcome> withOneHandle(EnvCall call, List<Outcome> outcomes) {
    Closes rule = assumptions().closesOf(call.key());
    if (rule == null) {
      return outcomes;
    }
    String free = runner.freeHandle(rule);
    List<Outcome> kept =
        outcomes.stream()
            .filter(one -> Objects.requireNonNullElse(Handles.handedOut(one), free).equals(free))
            .toList();
    if (isRecording() && kept.size() == outcomes.size() - Handles.MAX_HELD) {
      runner.stop(
          "holds more than %d handles from %s at once, which is more than closes follows"
              .formatted(Handles.MAX_HELD, call.key()),
          "Keep fewer of them, closed ones too, or add a bound that does.");
    }
    return kept;
  }

  /** Outcomes are shared between runs, so this one gets copies, and parts of its own. */
  private Outcome own(EnvCall call, Outcome outcome) {
    if (outcome instanceof Outcome.Completed completed) {
      return new Outcome.Completed(own(call, completed.result()));
    } else if (outcome instanceof Outcome.Threw threw) {
      stages.given(threw.error());
    } else if (outcome instanceof Outcome.Returned returned
        && returned.value() != null
        && NamedProxy.of(returned.value()) != null) {
      String handle = Handles.handedOut(outcome);
      return new Outcome.Returned(handle == null ? yielded(call) : handle(call, handle));
    }
    return EffectRun.copyOf(outcome);
  }

  PendingWork begin(EnvCall call) {
    PendingWork work = new PendingWork(call, step);
    pending.add(work);
    return work;
  }

  void cancel(Predicate<PendingWork> ended) {
    pending.removeIf(ended);
  }

  void record(EnvCall call, Outcome outcome, @Nullable PendingWork begun) {
    runner.called(call, outcome, begun);
  }

  void recordRestart(PendingWork timer) {
    timer.nextRound = true;
    runner.called(timer.call, null, timer);
  }

  @Override
  protected Outcome.CalledBack callBackAtOnce(HeldCallback callback) {
    Outcome.CalledBack back = Objects.requireNonNull(choices).among(uncatchable(callback::ways));
    runner.calledBack(callback.call(), back);
    return back;
  }

  @Override
  protected void hold(HeldCallback callback) {
    if (callback.behaviour().when() == CallsBack.When.REPEATEDLY) {
      PendingWork listener = begin(callback.call());
      listener.listens = true;
      runner.called(callback.call(), null, listener);
    }
    PendingWork work = pending.get(pending.size() - 1);
    work.callback = callback;
    callback.whenClosed(() -> pending.remove(work));
  }

  @Override
  void inspect(EnvCall call) {
    if (!isNew || !isRecording() || call.arguments().isEmpty()) {
      return;
    }
    Callbacks.Found found = uncatchable(() -> Callbacks.among(call, assumptions().types()));
    if (found != Callbacks.Found.DATA && assumptions().couldCallBack(call.key())) {
      runner.stop("gives " + call.key() + " a callback", CallbackBehaviour.advice(call.key()));
    } else if (found == Callbacks.Found.INERT_CODE) {
      runner.codeNotRun(call.key());
    } else if (found != Callbacks.Found.DATA) {
      runner.stop(
          "gives " + call.key() + " code or a future, which the checker does not run",
          "In the spec's factory, give the object an adapter that passes that method only values and callbacks.");
    }
  }

  /** The advice that a feature gets does not fit an object. */
  @Override
  protected void refuse(String reason, String help) {
    if (isRecording()) {
      runner.stop(
          reason,
          reason.startsWith("blocks")
              ? "Chain on the future instead, as with whenComplete, or leave out the call that waits."
              : "Do that on an executor that the object is given, and give it one that the environment returns.");
    }
  }
}
