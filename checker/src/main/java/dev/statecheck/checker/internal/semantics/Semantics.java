package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.environment.Choices;
import dev.statecheck.checker.internal.environment.EffectHistory;
import dev.statecheck.checker.internal.environment.Effects;
import dev.statecheck.checker.internal.environment.Sources;
import dev.statecheck.checker.internal.spec.Modelling;
import dev.statecheck.checker.internal.spec.Route;
import dev.statecheck.checker.internal.spec.SpecKind;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.watch.CheckerThread;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Cut;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.LocalConfiguration;
import dev.statecheck.checker.internal.step.MailboxOrder;
import dev.statecheck.checker.internal.step.Memory;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.LearntValues;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.ValueKeys;
import dev.statecheck.checker.internal.value.coverage.CodeWatch;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.model.States;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Source;
import dev.statecheck.model.internal.Stepper;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The steps of one spec. The same configuration always gives the same steps. Thread-safe. */
public final class Semantics {
  /** What most steps of a spec come down to, which a search may use for a shortcut. */
  public enum PlainStep {
    /** One call of a handler, where no effect starts or ends. */
    HANDLER_CALL,
    /** One call of the reducer. */
    REDUCER_CALL,
    /** One call of an object that has no environment. */
    OBJECT_CALL,
    /** The {@link #localSteps} of some instances, one after another. */
    LOCAL_STEPS,
    /** Nothing simpler than the step itself. */
    NONE
  }

  private static final int MAX_BRANCHES = Domains.MAX_COMBINATIONS;

  private final SpecModel spec;
  private final Domains domains;
  private final Effects effects;
  private final Bounds bounds;
  private final TimerOrder timerOrder;
  private final Inputs inputs;
  private final Sources sources;
  private final Modelling modelling;
  private final HandlerPurity purity;
  private final CodeWatch watch;
  private final Set<String> notes;
  private final Set<Kind> repeated;
  private final Memory firstMemory;
  private final @Nullable ObjectSemantics objects;

  /** A bit for each instance all of whose branches are taken. */
  private long branching = -1;

  /**
   * @param learnt the sources of earlier {@link Subscriptions.Relearn}s
   * @throws SpecException if the spec cannot be checked
   */
  public Semantics(SpecModel spec, Set<Source> learnt) {
    this(spec, learnt, Modelling.CURRENT);
  }

  public Semantics(SpecModel spec, Set<Source> learnt, Modelling modelling) {

    this.spec = spec;
    this.modelling = modelling;
    this.notes = new ConcurrentSkipListSet<>();
    this.repeated = ConcurrentHashMap.newKeySet();
    this.domains =
        new Domains(
            spec.given,
            new ValueKeys(modelling.tellsEqualValuesApart()),
            modelling.takesValuesFromCode() ? spec.given.learnt() : new LearntValues(false));
    this.firstMemory = Memory.atStart(spec);
    this.watch = new CodeWatch(CheckerThread::note);
    this.purity = new HandlerPurity(domains.keys(), watch);
    this.effects = new Effects(spec, domains, modelling, watch);
    this.bounds = new Bounds(spec, modelling, domains.learnt());
    this.objects =
        spec.kind() == SpecKind.OBJECT
            ? spec.options(ObjectSemantics.Subject.class)
                .get(0)
                .semantics(effects.assumptions(), modelling)
            : null;
    // An object orders its own timers, with its clock.
    this.timerOrder = new TimerOrder(effects.delays(), objects == null && modelling.ordersTimers());
    this.sources = new Sources(spec, effects.assumptions(), domains, modelling);
    Subscriptions subscriptions = new Subscriptions(spec, domains, sources, learnt);
    new SetUpCheck(spec, effects.assumptions()).run(bounds);
    sources.requireUsable();
    this.inputs = new Inputs(spec, domains, subscriptions, effects, objects, modelling);
  }

  private Semantics(Semantics other, Bounds bounds, Memory firstMemory) {
    this.firstMemory = firstMemory;
    this.spec = other.spec;
    this.objects = other.objects;
    this.modelling = other.modelling;
    this.purity = other.purity;
    this.watch = other.watch;
    this.notes = other.notes;
    this.repeated = other.repeated;
    this.domains = other.domains;
    this.effects = other.effects;
    this.timerOrder = other.timerOrder;
    this.inputs = other.inputs;
    this.sources = other.sources;
    this.bounds = bounds;
  }

  /** The same steps with no bound on them, to see where one that was cut would have led. */
  public Semantics withoutBounds() {
    return new Semantics(this, Bounds.none(spec), firstMemory);
  }

  /** The same steps, in runs that follow the keys and monitors of {@code memory}. */
  public Semantics beginningWith(Memory memory) {
    return new Semantics(this, bounds, memory);
  }

  /** The same steps, but of the other instances' branches only the first. */
  public Semantics branchingOnlyIn(long instances) {
    Semantics narrow = new Semantics(this, bounds, firstMemory);
    narrow.branching = instances;
    return narrow;
  }

  boolean branchesIn(int instance) {
    return (branching >>> instance & 1) == 1;
  }

  /** What a run remembers before its first step. */
  public Memory firstMemory() {
    return firstMemory;
  }

  public Modelling modelling() {
    return modelling;
  }

  public SpecModel spec() {
    return spec;
  }

  public PlainStep plainStep() {
    if (!spec.closes.isEmpty() || spec.restarts() > 0 || domains.learnt().hasBound()) {
      // Any step may let go of a handle, die, or be cut for its input.
      return PlainStep.NONE;
    }
    return switch (spec.kind()) {
      case FEATURE ->
          spec.wiring.instances().get(0).definition().reads().isEmpty()
              ? PlainStep.HANDLER_CALL
              : PlainStep.NONE;
      case REDUCER -> PlainStep.REDUCER_CALL;
      case COMPOSITION -> PlainStep.LOCAL_STEPS;
      case OBJECT -> spec.isObjectInWorld() ? PlainStep.NONE : PlainStep.OBJECT_CALL;
    };
  }

  public Domains domains() {
    return domains;
  }

  public ValueKeys keys() {
    return domains.keys();
  }

  public CodeWatch watch() {
    return watch;
  }

  public Effects effects() {
    return effects;
  }

  /** Null unless the spec is about a mutable object. */
  public @Nullable ObjectSemantics objects() {
    return objects;
  }

  public Bounds bounds() {
    return bounds;
  }

  public TimerOrder timerOrder() {
    return timerOrder;
  }

  public Inputs inputs() {
    return inputs;
  }

  public Sources sources() {
    return sources;
  }

  /** For each subscription, the calls that get at its sources, such as {@code topic("orders")}. */
  public Map<Route, List<EnvCall>> subscribedTo() {
    return sources.calls();
  }

  /** The user's code around the features that the search could not follow. Call this after it. */
  public List<Gap> codeNotFollowed(boolean seeksEscapes) {
    List<Gap> gaps = new ArrayList<>();
    if (modelling.runsSubscriptions()) {
      gaps.addAll(sources.gaps(seeksEscapes));
      spec.wiring
          .instances()
          .forEach(instance -> effects.stateInEnvironmentOf(instance).ifPresent(gaps::add));
    }
    return gaps;
  }

  /** What the steps so far show to have no effect, in the feature or the spec. */
  public List<String> idleUses() {
    List<String> all = new ArrayList<>(notes);
    spec.repeats.stream()
        .filter(kind -> !repeated.contains(kind))
        .forEach(
            kind ->
                all.add(
                    "repeats(%s) does nothing, because no reply brings %s; name it in .replies(…), or remove it"
                        .formatted(kind.source(), kind)));
    return all;
  }

  void note(String idleUse) {
    notes.add(idleUse);
  }

  /** Whether a reply that has just come may come again. */
  boolean mayRepeat(Input.Reply reply) {
    List<Kind> kinds =
        spec.repeats.isEmpty() ? List.of() : spec.repeats.stream().filter(reply::brings).toList();
    repeated.addAll(kinds);
    return !kinds.isEmpty() && !reply.arrival().isDropped();
  }

  HandlerPurity purity() {
    return purity;
  }

  public Configuration atRest(Object state) {
    return Configuration.atRest(spec.wiring, state, spec.channels.size());
  }

  /** The ways in which the feature can start. */
  public void starts(PurityCheck purityCheck, Consumer<Step> each) {
    starts(
        spec.parts == null ? spec.starts() : spec.parts.startsFor(spec.starts()),
        purityCheck,
        each);
  }

  public void starts(List<Object> states, PurityCheck purityCheck, Consumer<Step> each) {
    for (Object state : states) {
      steps(
          atRest(state).with(firstMemory),
          new Input.Start(spec.wiring.composed() ? -1 : 0, state),
          purityCheck,
          each);
    }
  }

  /** Every step from a configuration, the ignored inputs too. */
  public void steps(Configuration from, PurityCheck purityCheck, Consumer<Step> each) {
    inputs.forEach(from, input -> steps(from, input, purityCheck, each));
  }

  /** The steps from a configuration, without most of the ignored inputs. */
  public List<Step> effectiveSteps(Configuration from) {
    List<Step> steps = new ArrayList<>();
    inputs.forEachEffective(from, input -> steps(from, input, PurityCheck.NONE, steps::add));
    return steps;
  }

  /**
   * Each way in which the input of {@code step} can go without a restart, from where that began.
   */
  public List<Step> stepsLike(Step step) {
    List<Step> steps = new ArrayList<>();
    steps(Objects.requireNonNull(step.from()), step.input(), PurityCheck.NONE, steps::add);
    steps.removeIf(Step::restarts);
    return steps;
  }

  /**
   * Each way in which closing the store can go. No bound cuts it. The states stay as they are, so
   * it has only clean-ups and what they do, and leads to a configuration outside the graph.
   */
  public List<Step> closingSteps(Configuration from) {
    List<Step> steps = new ArrayList<>();
    withoutBounds()
        .steps(
            // A store that closes is not restarted.
            from.with(from.memory().withRestarts(spec.restarts())),
            new Input.Close(spec.wiring.composed() ? -1 : 0),
            PurityCheck.NONE,
            step -> steps.add(step.withoutStops()));
    return steps;
  }

  /** Each way in which one input can go. A timer that must wait for another has none. */
  public void steps(Configuration from, Input input, PurityCheck purityCheck, Consumer<Step> take) {
    if (timerOrder.holdsBack(from, input)) {
      return;
    }
    Consumer<Step> each = bounds.onInput(input, take);
    if (spec.closes.isEmpty() || objects != null) {
      branches(from, input, purityCheck, each);
      return;
    }
    HandleTracker handles = new HandleTracker(spec, effects.assumptions());
    branches(
        from,
        input,
        purityCheck,
        step -> Optional.ofNullable(handles.follow(from, step)).ifPresent(each));
  }

  private void branches(
      Configuration from, Input input, PurityCheck purityCheck, Consumer<Step> each) {
    if (input instanceof Input.Event event && event.arrival().failure() != null) {
      if (event.instance() < 0 || from.stateOf(event.instance()) != null) {
        each.accept(
            new Step(from, input, null, List.of(event.arrival().failure()), List.of(), from, null));
      }
      return;
    }
    boolean mayDie = from.memory().restarts() < spec.restarts();
    if (!spec.wiring.composed() && !mayDie) {
      for (LocalStep step :
          localSteps(
              spec.wiring.instances().get(0),
              from.locals().get(0),
              localInput(input),
              null,
              purityCheck)) {
        if (objects != null || !EffectHistory.isNeedless(step.effectChanges())) {
          each.accept(whole(from, input, step));
        }
      }
      return;
    }
    Choices choices = new Choices();
    int count = 0;
    do {
      if (count++ == MAX_BRANCHES) {
        Configuration source = input instanceof Input.Start ? null : from;
        each.accept(
            new Step(source, input, null, List.of(tooManyBranches(0)), List.of(), null, null));
        return;
      }
      Step step =
          mayDie
              ? new RestartStepper(this, from, input, purityCheck, choices).take()
              : new CompositeStepper(this, from, purityCheck, choices, null).take(input);
      if (!EffectHistory.isNeedless(step.effectChanges())) {
        each.accept(step);
      }
      if (mayDie && step.occurrences().size() >= Stepper.MAX_ACTIONS && step.to() == null) {
        // It dispatches for ever, and could die at each turn.
        break;
      }
    } while (choices.advance());
  }

  /**
   * Each way in which one instance can take a step of its own; {@code others} is null if it is
   * alone.
   */
  public List<LocalStep> localSteps(
      Instance instance,
      LocalConfiguration from,
      LocalInput localInput,
      @Nullable States others,
      PurityCheck purityCheck) {
    if (objects != null) {
      return objects.steps(from, localInput, bounds);
    }
    List<LocalStep> steps = new ArrayList<>(1);
    Choices choices = new Choices();
    do {
      if (steps.size() == MAX_BRANCHES) {
        return List.of(
            new LocalStep(null, List.of(tooManyBranches(instance.index())), List.of(), null, null));
      }
      LocalStep step =
          new LocalStepper(this, instance, from, localInput, others, purityCheck, choices)
              .take(localInput);
      steps.add(step);
      if (step.occurrences().size() >= Stepper.MAX_ACTIONS && step.to() == null) {
        // It dispatches for ever. Its other branches, just as long, would show nothing more.
        break;
      }
    } while (choices.advance());
    return steps;
  }

  /** For an input to one instance that is not a message from a channel. */
  public static LocalInput localInput(Input input) {
    if (input instanceof Input.Dispatch dispatch) {
      return new LocalInput.Deliver(dispatch.action());
    } else if (input instanceof Input.Event event) {
      return new LocalInput.Deliver(Objects.requireNonNull(event.arrival().action()));
    } else if (input instanceof Input.Close) {
      return new LocalInput.Leave();
    } else if (input instanceof Input.Answer answer) {
      return new LocalInput.Settle(answer);
    }
    return new LocalInput.Enter(((Input.Start) input).state());
  }

  private Step whole(Configuration from, Input input, LocalStep step) {
    Configuration to =
        step.to() == null
            ? null
            : new Configuration(
                spec.wiring,
                step.effectChanges().isEmpty()
                    ? List.of(step.to())
                    : inOrder(
                        from,
                        input,
                        step.occurrences(),
                        timerOrder.ranked(from, step.occurrences(), List.of(step.to()))),
                from.channels(),
                from.memory());
    Configuration source = input instanceof Input.Start ? null : from;
    Cut cut =
        to == null || step.effectChanges().isEmpty()
            ? step.cut()
            : bounds.onCalls(from, input, step.occurrences(), to);
    return new Step(
        source,
        input,
        step.action(),
        step.occurrences(),
        step.effectChanges(),
        cut == null && to != null ? remembering(to, input, step.occurrences()) : null,
        cut);
  }

  /** The instances that a step has reached, with their tasks in the mailbox's order. */
  List<LocalConfiguration> inOrder(
      Configuration from,
      Input input,
      List<Occurrence> occurrences,
      List<LocalConfiguration> reached) {
    return modelling.followsStagesFully()
        ? MailboxOrder.of(from.locals()).after(input, occurrences, reached)
        : reached;
  }

  /** {@code to} has the memory from before the step, which this brings up to date. */
  Configuration remembering(Configuration to, Input input, List<Occurrence> occurrences) {
    return spec.callRules.isEmpty() && spec.monitors.isEmpty()
        ? to
        : to.with(to.memory().after(spec, input, occurrences, to::state));
  }

  private Occurrence tooManyBranches(int instance) {
    return new Occurrence.Unmodelled(
        instance,
        "one step can go in over " + Text.number(MAX_BRANCHES) + " ways",
        "List fewer results for the environment's methods with .values(…)"
            + (spec.restarts() > 1 ? ", or allow fewer restarts." : "."),
        spec.location);
  }
}
