package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.spec.CallRule;
import dev.statecheck.checker.internal.spec.Modelling;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.watch.CheckerThread;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.PendingTask;
import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.ValueKeys;
import dev.statecheck.checker.internal.value.coverage.CodeWatch;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.checker.internal.value.proxy.StandIn;
import dev.statecheck.model.internal.Address;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Site;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Everything that a spec's effects can do, worked out on demand and remembered. Thread-safe. */
public final class Effects {
  /** An effect that is still chaining calls after this many completions is taken never to stop. */
  static final int MAX_COMPLETIONS = 32;

  /** A callback with state of its own is followed until it could have had this many pasts. */
  private static final int MAX_CALLBACK_HISTORIES = 1_024;

  private static final int MAX_BRANCHES = Domains.MAX_COMBINATIONS;

  /** A coin toss agrees with itself half the time, so the first few outcomes are repeated often. */
  private static final int THOROUGH_OUTCOMES = 64;

  private static final int THOROUGH_REPEATS = 20;

  private record Start(int instance, Site site, Object trigger) {}

  private record Ending(
      int instance, Site site, List<List<Object>> signatures, Set<String> handles) {}

  final Assumptions assumptions;
  final CodeWatch watch;
  final EscapedScopes escapes = new EscapedScopes();
  private final Modelling modelling;
  final boolean followsStagesFully;
  private final SpecModel spec;
  private final Class<?> environmentType;
  private final ValueKeys keys;

  private final Map<Start, EffectHistory> roots = new ConcurrentHashMap<>();
  private final Map<Ending, RunningEffect> finished = new ConcurrentHashMap<>();
  private final AtomicInteger outcomesFound = new AtomicInteger();

  private final Delays delays = new Delays(this::repeats);
  private final Set<String> assumed = new ConcurrentSkipListSet<>();
  private final Set<Gap> callsAfterDispatch = ConcurrentHashMap.newKeySet();
  private final Set<String> codeNotRun = new ConcurrentSkipListSet<>();
  private boolean checksRepeats = true;

  public Effects(SpecModel spec, Domains domains, Modelling modelling, CodeWatch watch) {
    this.watch = watch;
    this.modelling = modelling;
    this.spec = spec;
    this.followsStagesFully = modelling.followsStagesFully();
    this.environmentType = spec.wiring.environmentType();
    this.keys = domains.keys();
    this.assumptions = new Assumptions(spec, domains, interceptor(null), modelling);
  }

  public Assumptions assumptions() {
    return assumptions;
  }

  public Delays delays() {
    return delays;
  }

  /** Forgets what the effects did. From now on each runs once, and gets only these answers. */
  public void fix(FixedAnswers answers) {
    roots.clear();
    finished.clear();
    assumptions.fixed = answers;
    trustRepeats();
  }

  /**
   * From now on no effect is run again only to see that it does the same. No verdict may rest on
   * it.
   */
  public void trustRepeats() {
    checksRepeats = false;
  }

  /** The states in which a feature that runs alone may find a peer, of {@code all} that it has. */
  public List<Object> statesOf(Address peer, List<Object> all) {
    return assumptions.fixed == null ? all : assumptions.fixed.states(peer, all);
  }

  /** The empty history of an effect, to {@link #advance} with {@link EffectInput#START}. */
  public EffectHistory root(Instance instance, Site site, Object trigger) {
    return roots.computeIfAbsent(
        new Start(instance.index(), site, keys.of(trigger)),
        unused -> new EffectHistory(instance, site, trigger));
  }

  /**
   * Each way in which the effect can go on.
   *
   * @param again whether to run it once more even if the answer is known, to see that it still
   *     holds
   */
  public List<EffectHistory> advance(EffectHistory history, EffectInput input, boolean again) {
    if (history.orphaned || input instanceof EffectInput.Death) {
      return history.continuations.computeIfAbsent(
          input,
          unused -> List.of(new EffectHistory(history, input, new int[0], EffectOutcome.NOTHING)));
    }
    List<EffectHistory> known = history.continuations.get(input);
    if (known == null) {
      history.continuations.putIfAbsent(input, explore(history, input));
      return Objects.requireNonNull(history.continuations.get(input));
    }
    if (again && !known.get(0).outcome().isFatal() && !repeats(known.get(0))) {
      return unrepeatable(history, input);
    }
    return known;
  }

  /** The ways in which the stage of a call can complete; none if the call returns no stage. */
  public List<Input.Completion> completions(PendingTask pending, MethodBehaviour behaviour) {
    List<Input.Completion> inputs = new ArrayList<>();
    for (int plain = 0; plain < behaviour.completions().size(); plain++) {
      List<Integer> forms =
          followsStagesFully && !pending.run().isOrphan()
              ? FailureVariants.distinct(
                  this, EffectHistory.of(pending.run()), pending.task().ordinal(), behaviour, plain)
              : List.of(plain);
      for (int form : forms) {
        inputs.add(
            new Input.Completion(pending, form, behaviour.completion(form), form != plain, false));
      }
    }
    return inputs;
  }

  /** The ways in which the environment can now call the callback of a task. */
  public List<Input.Completion> callbacks(PendingTask pending) {
    Task.OfCall task = (Task.OfCall) pending.task();
    List<Input.Completion> inputs = new ArrayList<>();
    // The actions of its next call would wait behind these anyway, and pile up without end.
    if (pending.run().tasks().stream()
        .anyMatch(other -> other instanceof Task.Queued queued && queued.isFrom(task))) {
      return inputs;
    }
    CallbackBehaviour behaviour =
        Objects.requireNonNull(assumptions.callbacksOf(task.call().key()));
    boolean starved =
        EffectHistory.of(pending.run())
            .outcome()
            .callbackState()
            .starved()
            .contains(task.ordinal());
    List<Outcome.CalledBack> ways = assumptions.waysToCallBack(task.call());
    for (int way = 0; way < ways.size(); way++) {
      if (!starved || !behaviour.needsDemand(ways.get(way))) {
        inputs.add(new Input.Completion(pending, way, ways.get(way), false, false));
      }
    }
    return inputs;
  }

  /**
   * Whether the calls that a callback has just made can go on as a run of their own, and leave the
   * listening run as it was. Otherwise overlapping calls would make its history endless.
   *
   * @param begun the tasks that the callback began and that still wait
   */
  public static boolean canSplit(
      EffectHistory before, EffectHistory after, Task listener, List<Task> begun) {
    CallbackState was = before.outcome().callbackState();
    CallbackState is = after.outcome().callbackState();
    return !begun.isEmpty()
        && begun.stream().allMatch(Task.Unanswered.class::isInstance)
        && was.stateless().contains(listener.ordinal())
        && was.listening().equals(is.listening())
        && was.cleanUps() == is.cleanUps();
  }

  /** Whether {@code run} only listens, and stays as it is. A second such run adds nothing. */
  public boolean onlyListens(RunningEffect run) {
    EffectHistory history = EffectHistory.of(run);
    return !history.outcome().hasCleanUps()
        && run.tasks().stream()
            .allMatch(
                task ->
                    task instanceof Task.Listening
                        && onEachCallback(
                            run,
                            task,
                            next ->
                                next.callbackState().equals(history.outcome().callbackState())
                                    || next.callbackState().listening().isEmpty()));
  }

  private boolean onEachCallback(RunningEffect run, Task task, Predicate<EffectOutcome> holds) {
    return callbacks(new PendingTask(run, task)).stream()
        .flatMap(
            input ->
                advance(
                    EffectHistory.of(run),
                    new EffectInput.Complete(task.ordinal(), input.choice()),
                    false)
                    .stream())
        .allMatch(next -> holds.test(next.outcome()));
  }

  /** Whether the scope has ended, and all that is left are callbacks that then do nothing. */
  private boolean isSpent(RunningEffect run) {
    return !run.alive()
        && onlyListens(run)
        && run.tasks().stream()
            .allMatch(task -> onEachCallback(run, task, next -> next.occurrences().isEmpty()));
  }

  /** Whether a completion queues actions, and does nothing that would differ if it came later. */
  public boolean onlyQueues(Input.Completion completion) {
    PendingTask pending = completion.pending();
    EffectInput input = new EffectInput.Complete(pending.task().ordinal(), completion.choice());
    return !isAnswerMonitored(((Task.OfCall) pending.task()).call().key())
        && advance(EffectHistory.of(pending.run()), input, false).stream()
            .map(next -> next.outcome().occurrences())
            .allMatch(
                done ->
                    !done.isEmpty() && done.stream().allMatch(Occurrence.Queued.class::isInstance));
  }

  boolean isAnswerMonitored(MethodKey method) {
    return spec.monitors.stream().anyMatch(monitor -> monitor.watchesAnswers(method));
  }

  /** The run for {@code history} with these tasks left; null if nothing more can come of it. */
  public @Nullable RunningEffect run(EffectHistory history, List<Task> tasks) {
    if (history.needsEndOfScope) {
      return history.run(tasks);
    }
    if (!tasks.isEmpty()) {
      RunningEffect run = history.earliestAlike(tasks).run(tasks);
      return isSpent(run) ? null : run;
    }
    if (!history.outcome().hasCleanUps()) {
      return null;
    }
    // Only its clean-up is left, so runs that clean up alike are one, whatever triggered them.
    List<List<Object>> signatures = new ArrayList<>();
    for (EffectHistory ending : advance(history, EffectInput.END, false)) {
      if (!ending.outcome().tasks().isEmpty() || ending.outcome().isFatal()) {
        return history.run(tasks);
      }
      signatures.add(ending.outcome().signature());
      if (modelling.tellsCleanUpsApart()) {
        List<Occurrence> done = ending.outcome().occurrences();
        if (Occurrence.all(Occurrence.Called.class, done).stream()
            .anyMatch(one -> one.call().hidesDetail())) {
          return history.run(tasks);
        }
        signatures.add(
            Occurrence.all(Occurrence.PartTaken.class, done).stream()
                .map(one -> one.call().identity())
                .toList());
      }
    }
    return finished.computeIfAbsent(
        new Ending(
            history.instance.index(),
            history.site,
            signatures,
            spec.closes.isEmpty() ? Set.of() : Handles.givenTo(history)),
        unused -> history.run(tasks));
  }

  /**
   * What is left of {@code run} when its process dies: its unanswered calls. Null if it has none.
   */
  public @Nullable RunningEffect orphanOf(RunningEffect run) {
    return run(
        advance(EffectHistory.of(run), EffectInput.DEATH, false).get(0),
        run.tasks().stream().filter(Task.Unanswered.class::isInstance).toList());
  }

  /** The run that another instance of the same feature has after the same history. */
  public RunningEffect twinOf(RunningEffect run, Instance instance) {
    EffectHistory original = EffectHistory.of(run);
    EffectHistory twin = root(instance, original.site, original.trigger);
    Set<Integer> waiting = run.tasks().stream().map(Task::ordinal).collect(Collectors.toSet());
    List<Task> tasks = new ArrayList<>();
    Supplier<SpecException> unlike =
        () ->
            new SpecException(
                "The spec calls the instances of '%s' symmetric, but %s acts differently in them. Remove .symmetric(…)."
                    .formatted(instance.name(), original.site));
    for (EffectHistory past : original.fromStart()) {
      twin =
          advance(twin, past.input, false).stream()
              .filter(next -> Arrays.equals(next.branch, past.branch) && !next.outcome().isFatal())
              .findFirst()
              .orElseThrow(unlike);
      twin.outcome().tasks().stream()
          .filter(task -> waiting.contains(task.ordinal()))
          .forEach(tasks::add);
    }
    List<Integer> order = run.tasks().stream().map(Task::ordinal).toList();
    tasks.sort(Comparator.comparing(task -> order.indexOf(task.ordinal())));
    return Optional.ofNullable(run(twin, tasks))
        .filter(found -> tasks.size() == waiting.size())
        .orElseThrow(unlike);
  }

  /** The calls of every effect so far, on whichever branch. Call this after the search. */
  public List<Occurrence.Called> callsSeen() {
    List<Occurrence.Called> calls = new ArrayList<>();
    for (ArrayDeque<EffectHistory> left = new ArrayDeque<>(roots.values()); !left.isEmpty(); ) {
      EffectHistory history = left.remove();
      calls.addAll(Occurrence.all(Occurrence.Called.class, history.outcome().occurrences()));
      history.continuations.values().forEach(left::addAll);
    }
    return calls;
  }

  /** Where effects let their scope or environment escape. Call this after the search. */
  public List<Gap> escapes() {
    return escapes.find();
  }

  private List<EffectHistory> explore(EffectHistory history, EffectInput input) {
    if (input instanceof EffectInput.Complete complete
        && history.outcome().callbackState().listening().contains(complete.task())
        && hasListenedTooLong(history)) {
      return history.stoppedBy(
          input,
          new Occurrence.Unmodelled(
              history.instance.index(),
              history.site
                  + " has a callback whose own state or calls never come back to where they were",
              "Let the callback only dispatch an action; keep the state in the feature, and make the calls from a command.",
              history.site.location()));
    }
    if (history.depth >= MAX_COMPLETIONS && input instanceof EffectInput.Complete) {
      return endless(history, input, "chains one call after another without end");
    }
    List<EffectHistory> found = new ArrayList<>();
    Choices choices = new Choices();
    do {
      if (found.size() == MAX_BRANCHES) {
        return endless(
            history, input, "has over " + Text.number(MAX_BRANCHES) + " combinations of answers");
      }
      EffectRun run = replay(history);
      if (run == null) {
        return unrepeatable(history, input);
      }
      EffectOutcome outcome = run.explore(input, choices, 0);
      seeDelays(history.site, input, outcome);
      if (input instanceof EffectInput.Complete) {
        noteCallsAfterDispatch(history.site, outcome);
        noteCallsBeforeLostAnswer(history.site, outcome);
      }
      EffectHistory next = new EffectHistory(history, input, choices.branch(), outcome);
      found.add(next);
      if (outcome.isFatal()) {
        break;
      }
      int repeats =
          !checksRepeats
              ? 0
              : outcomesFound.getAndIncrement() < THOROUGH_OUTCOMES ? THOROUGH_REPEATS : 1;
      for (int i = 0; i < repeats && !(history.site.cause() instanceof Site.Cause.Timer); i++) {
        if (!repeats(next)) {
          return unrepeatable(history, input);
        }
      }
    } while (choices.advance());
    if (followsStagesFully
        && assumptions.fixed == null
        && !found.get(found.size() - 1).outcome().isFatal()
        && found.stream().anyMatch(Effects::beginsStage)) {
      for (EffectHistory early : new EarlyCompletions(this, spec, history, input).find()) {
        if (checksRepeats && !early.outcome().isFatal() && !repeats(early)) {
          return unrepeatable(history, input);
        }
        found.add(early);
      }
    }
    return List.copyOf(found);
  }

  private void seeDelays(Site site, EffectInput input, EffectOutcome outcome) {
    if (input instanceof EffectInput.Start) {
      delays.see(site, outcome.tasks());
    }
  }

  private boolean hasListenedTooLong(EffectHistory history) {
    Map<Integer, Integer> ways = new HashMap<>();
    double histories = 1;
    for (EffectHistory past : history.fromStart()) {
      if (past.input instanceof EffectInput.Complete complete) {
        histories *= ways.getOrDefault(complete.task(), 2);
      }
      for (Task task : past.outcome().tasks()) {
        if (task instanceof Task.Listening listening) {
          ways.put(task.ordinal(), assumptions.waysToCallBack(listening.call()).size());
        }
      }
    }
    return history.depth >= MAX_COMPLETIONS || histories > MAX_CALLBACK_HISTORIES;
  }

  private static boolean beginsStage(EffectHistory history) {
    return history.outcome().tasks().stream()
        .anyMatch(
            task -> task instanceof Task.Unanswered waiting && waiting.call().key().returnsStage());
  }

  private boolean repeats(EffectHistory history) {
    return replay(history) != null;
  }

  /** A new run that has come as far as {@code history}; null if the effect does not repeat that. */
  @Nullable EffectRun replay(EffectHistory history) {
    EffectRun effectRun = new EffectRun(this, history.instance, history.site, history.trigger);
    for (EffectHistory past : history.fromStart()) {
      EffectOutcome outcome = effectRun.runOn(past.input, Choices.repeating(past.branch));
      if (history.depth == 1) {
        seeDelays(history.site, past.input, outcome);
      }
      if (!outcome.signature().equals(past.outcome().signature())) {
        return null;
      }
    }
    return effectRun;
  }

  private static List<EffectHistory> endless(EffectHistory history, EffectInput input, String how) {
    String help = "Bound the loop, or let the feature's states drive it.";
    Site site = history.site;
    return history.stoppedBy(
        input,
        new Occurrence.Unmodelled(
            history.instance.index(), site + " " + how, help, site.location()));
  }

  private static List<EffectHistory> unrepeatable(EffectHistory history, EffectInput input) {
    return history.stoppedBy(
        input, impure(history.instance, history.site, "acts in two ways on the same input"));
  }

  static Occurrence.Impure impure(Instance instance, Site site, String how) {
    return new Occurrence.Impure(instance.index(), null, site.toString(), how, site.location());
  }

  /** Picks an instance's environment out of a stand-in for the whole. */
  public static @Nullable Object environmentOf(Instance instance, @Nullable Object whole) {
    try {
      return instance.environment().apply(whole);
    } catch (SpecException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new SpecException(
          "The function that gives '%s' its environment threw %s. It should only pick a part of the whole, as in Environment::cart."
              .formatted(instance.label(), Text.of(e)),
          e);
    }
  }

  /** A gap if {@code instance} gets an environment with state, which each effect here gets anew. */
  public Optional<Gap> stateInEnvironmentOf(Instance instance) {
    Object own =
        environmentOf(instance, StandIn.root(environmentType, (proxy, call) -> placeholder(call)));
    return MutableState.of(own).isEmpty() || instance.definition().sites().isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Gap(
                "the environment that the composition makes for '"
                    + instance.label()
                    + "' keeps state, so the checker cannot follow it",
                "Keep that state in the feature, or let the function only pick a part of the whole, as in Environment::cart.",
                instance.definition().location()));
  }

  private @Nullable Object placeholder(EnvCall call) {
    return assumptions.isFollowed(call.key())
        ? StandIn.part(call, call.key().returnType(), (proxy, next) -> placeholder(next))
        : StandIn.zero(call.key().method().getReturnType());
  }

  /** Notes something that the verdict takes on trust. */
  public void assume(String line) {
    assumed.add(line);
  }

  public void noteCodeNotRun(MethodKey method) {
    codeNotRun.add(method.toString());
  }

  /** What the search took on trust about effects and their stages. Call this after it. */
  public List<String> assumed() {
    if (!followsStagesFully) {
      return List.of();
    }
    List<String> lines = new ArrayList<>(assumptions.failuresTried());
    lines.addAll(assumptions.callbacksTried());
    lines.addAll(assumed);
    if (!codeNotRun.isEmpty()) {
      lines.add("the code that is given to " + String.join(", ", codeNotRun) + " was not run");
    }
    assumptions.code().stream()
        .flatMap(EffectCode::unread)
        .distinct()
        .sorted()
        .forEach(
            name ->
                lines.add(
                    name + ", whose class file cannot be read, loses no exception in a future"));
    assumptions.code().stream()
        .flatMap(EffectCode::abstractHelpers)
        .distinct()
        .sorted()
        .forEach(
            method ->
                lines.add(
                    "no implementation of "
                        + method
                        + " loses an exception in a future before it uses the scope or environment"));
    assumptions.code().stream()
        .flatMap(EffectCode::ifHidingFutures)
        .map(
            site ->
                site
                    + " loses no exception in a future that it stores, or that a function of yours makes")
        .distinct()
        .sorted()
        .forEach(lines::add);
    return lines;
  }

  /**
   * A store may take a whole step as soon as a callback dispatches, while the search finishes the
   * callback first. Only a rule on the moment of a later call can tell.
   */
  private void noteCallsAfterDispatch(Site site, EffectOutcome outcome) {
    boolean dispatched = false;
    for (Occurrence occurrence : outcome.occurrences()) {
      if (dispatched && occurrence instanceof Occurrence.Queued) {
        assume("no older action comes between two that one callback of " + site + " dispatches");
      }
      dispatched |= occurrence instanceof Occurrence.Queued;
      if (dispatched
          && occurrence instanceof Occurrence.Called called
          && isTimed(called.call().key())) {
        callsAfterDispatch.add(
            new Gap(
                site
                    + " calls "
                    + called.call().key()
                    + " after a dispatch in a callback, and a store may handle that action first",
                "Make the call before the dispatch, or from a command of that action's handler.",
                site.location()));
      }
    }
  }

  /** In a store, the callback's action could wait behind other steps until the process dies. */
  private void noteCallsBeforeLostAnswer(Site site, EffectOutcome outcome) {
    if (spec.restarts() > 0
        && Stream.of(Occurrence.Called.class, Occurrence.Queued.class)
            .allMatch(kind -> outcome.occurrences().stream().anyMatch(kind::isInstance))) {
      assume(
          "when a callback of "
              + site
              + " has made a call, no other step comes before its action is saved or lost");
    }
  }

  private boolean isTimed(MethodKey method) {
    return spec.callRules.stream()
        .anyMatch(
            rule ->
                rule instanceof CallRule.OnlyAfter order
                    ? spec.names(order.earlier(), method)
                    : rule instanceof CallRule.OnlyWhen && spec.names(rule.method(), method));
  }

  /**
   * Where a callback could lose an exception, or break a rule, unseen. Call this after the search.
   */
  public List<Gap> unwatchedCallbacks() {
    return followsStagesFully
        ? Stream.concat(
                assumptions.code().stream().flatMap(code -> code.gaps().stream()),
                callsAfterDispatch.stream())
            .distinct()
            .toList()
        : List.of();
  }

  @Nullable Object newEnvironment(Site site) {
    Object proxy = StandIn.root(environmentType, interceptor(site));
    return proxy == null ? null : escapes.watch(proxy, site);
  }

  Object newPart(EnvCall call, JavaType type, Site site) {
    return escapes.watch(StandIn.part(call, type, interceptor(site)), site);
  }

  /**
   * {@code site} is the effect that the stand-in is made for; null if a stage completes with it.
   */
  private StandIn.Interceptor interceptor(@Nullable Site site) {
    return (proxy, call) -> intercept(site, proxy, call);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It is the result of a proxied method.
  private @Nullable Object intercept(@Nullable Site site, Object proxy, EnvCall call)
      throws Throwable {
    StandInEnvironment current = EffectRun.currentEnvironment();
    if (current != null) {
      return current.intercept(proxy, call);
    }
    // No effect is running here. That is reported, and the caller gets something harmless.
    if (!CheckerThread.note("calls " + call.key() + " on the environment", null)) {
      if (site == null) {
        escapes.calledFromAnotherThread();
      } else {
        escapes.usedElsewhere(site);
      }
    }
    if (call.key().returnsStage()) {
      return new CompletableFuture<>();
    }
    return assumptions.isFollowed(call.key())
        ? StandIn.part(call, call.key().returnType(), interceptor(site))
        : StandIn.zero(call.key().method().getReturnType());
  }
}
