package dev.statecheck.checker.internal.search;

import dev.statecheck.checker.internal.rules.Fairness;
import dev.statecheck.checker.internal.semantics.LocalInput;
import dev.statecheck.checker.internal.semantics.PeerStates;
import dev.statecheck.checker.internal.semantics.PurityCheck;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.MonitorModel;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.coverage.CodeWatch;
import dev.statecheck.model.Command;
import dev.statecheck.model.Next;
import dev.statecheck.model.States;
import dev.statecheck.model.internal.Access;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Handler;
import dev.statecheck.model.internal.Reaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * For a lone feature. Where no state effect starts or ends, a step is one call of a handler and
 * whatever is {@linkplain KnownSteps known} to go with that, so this builds nothing around the
 * call.
 */
final class HandlerExpander extends StepExpander {
  /** A free input as one kind of state takes it. */
  private static final class FreeInput {
    final Input input;
    final Object action;
    final @Nullable Reaction reaction;
    boolean used;

    FreeInput(Input input, Object action, @Nullable Reaction reaction) {
      this.input = input;
      this.action = action;
      this.reaction = reaction;
    }
  }

  /** Past this many, what is known is dropped: it is not being reused enough to pay. */
  private static final int MAX_KNOWN = 20_000;

  private static final int MAX_COMMANDS = 64;

  private final Definition feature;
  private final FreeInput[][] freeInputs;
  private final States nothingToRead;

  /** Whether even a step with no command changes the memory, or has a label. */
  private final boolean followsPlainSteps;

  /**
   * By work, and by memory and kind of state: those of the free inputs, and then of the answers.
   */
  private PairMap<KnownSteps[]> known = new PairMap<>();

  HandlerExpander(Worker worker) {
    super(worker);
    this.feature = spec.wiring.instances().get(0).definition();
    Fairness labels = checks.fairness();
    this.followsPlainSteps =
        checks.followMonitors() || (labels != null && labels.labelsPlainTransitions());
    this.freeInputs = new FreeInput[feature.states().size()][];
    this.nothingToRead = new PeerStates(feature, Access.get().snapshot(spec.wiring, new Object[1]));
  }

  @Override
  protected void visit() {
    if (purityCheck != PurityCheck.NONE) {
      super.visit();
      return;
    }
    Object state = Objects.requireNonNull(from().stateOf(0));
    int kind = feature.states().indexOf(state);
    rules.state(node, state);
    rules.reached(state);
    FreeInput[] free = freeInputsOf(kind, state);
    KnownSteps[] steps = knownSteps(kind, free);
    for (int i = 0; i < free.length; i++) {
      Next<?> next = ask(free[i].reaction, state, free[i].action);
      if (followsPlainSteps || !takePlain(free[i], kind, state, next)) {
        take(steps[i], kind, state, next);
      }
    }
    for (int i = free.length; i < steps.length; i++) {
      Object action = steps[i].action;
      take(
          steps[i],
          kind,
          state,
          action == null ? Handler.REFUSED : ask(steps[i].reaction, state, action));
    }
    requireNoImpurityNoted();
  }

  /** A monitor also hears of the actions that a state ignores. */
  private FreeInput[] freeInputsOf(int kind, Object state) {
    if (freeInputs[kind] == null) {
      List<Input> inputs = new ArrayList<>(semantics.inputs().effective(0, kind));
      if (checks.followMonitors()) {
        inputs.clear();
        semantics.inputs().forEach(semantics.atRest(state), inputs::add);
        inputs.removeAll(semantics.inputs().sharedEvents());
      }
      List<FreeInput> listed = new ArrayList<>();
      for (Input input : inputs) {
        Object action = ((LocalInput.Deliver) Semantics.localInput(input)).action();
        listed.add(new FreeInput(input, action, reaction(kind, action)));
      }
      freeInputs[kind] = listed.toArray(FreeInput[]::new);
    }
    return freeInputs[kind];
  }

  private @Nullable Reaction reaction(int kind, Object action) {
    return feature.reaction(kind, feature.actions().indexOf(action));
  }

  private KnownSteps[] knownSteps(int kind, FreeInput[] free) {
    int work = vector[codec.workSlot(0)];
    int rest =
        Math.addExact(Math.multiplyExact(vector[codec.memorySlot()], freeInputs.length), kind);
    KnownSteps[] steps = known.get(work, rest);
    if (steps == null) {
      List<KnownSteps> listed = new ArrayList<>();
      Stream.of(free).forEach(one -> listed.add(new KnownSteps(one.input)));
      semantics.inputs().forEachAnswer(from(), answer -> listed.add(new KnownSteps(answer)));
      known = known.size() < MAX_KNOWN ? known : new PairMap<>();
      steps = known.put(work, rest, listed.toArray(KnownSteps[]::new));
    }
    return steps;
  }

  /** A refusal if no handler takes the action, and null if the handler fails. */
  private @Nullable Next<?> ask(@Nullable Reaction reaction, Object state, Object action) {
    Handler handler = reaction == null ? null : reaction.handler();
    watch.enterHandler();
    try {
      return handler == null ? Handler.REFUSED : handler.apply(state, action, nothingToRead);
    } catch (Throwable metAgainInFull) {
      return null;
    } finally {
      CodeWatch.pause();
    }
  }

  /** Takes a step that changes only the state; false if it is no such step. */
  private boolean takePlain(FreeInput free, int kind, Object state, @Nullable Next<?> next) {
    if (next == null || isRefusal(next) || !next.commands().isEmpty()) {
      return false;
    }
    Object to = quietTarget(kind, state, free.action, next);
    if (to == null) {
      return false;
    }
    if (!free.used) {
      free.used = true;
      watch.run(Objects.requireNonNull(Objects.requireNonNull(free.reaction).handler()));
      rules.took(node, free.action, Objects.requireNonNull(free.reaction));
    }
    moveTo(free.input, to);
    return true;
  }

  @SuppressWarnings("ReferenceEquality") // There is only one refusal.
  private static boolean isRefusal(Next<?> next) {
    return next == Handler.REFUSED;
  }

  /** The next state, if no state effect starts or ends, and no bound or rule has a say. */
  private @Nullable Object quietTarget(int kind, Object state, Object action, Next<?> next) {
    Object to = next.state().isPresent() ? next.state().get() : state;
    int toKind =
        to.getClass() == state.getClass() && !(to instanceof Enum)
            ? kind
            : feature.states().indexOf(to);
    return feature.isQuiet(kind, toKind)
            && !Access.get().reenters(next)
            && semantics.bounds().onState(to) == null
            && !isNeeded(state, action, to)
        ? to
        : null;
  }

  private void take(KnownSteps steps, int kind, Object state, @Nullable Next<?> next) {
    KnownSteps.Rest rest =
        next == null || steps.byCommands.isEmpty()
            ? null
            : steps.byCommands.get(isRefusal(next) ? KnownSteps.NOT_TAKEN : keyOf(next.commands()));
    Object to = null;
    if (next != null && rest != null) {
      to =
          isRefusal(next)
              ? state
              : quietTarget(kind, state, Objects.requireNonNull(steps.action), next);
    }
    if (next == null || rest == null || to == null || breaksMonitor(rest, to)) {
      takeAndLearn(steps, kind);
    } else {
      moveTo(steps.input, to, rest, !isRefusal(next));
    }
  }

  private Object keyOf(List<Command> commands) {
    return commands.isEmpty()
        ? List.of()
        : semantics.keys().of(commands.size() == 1 ? commands.get(0) : commands);
  }

  private boolean breaksMonitor(KnownSteps.Rest rest, Object state) {
    for (int i = 0; i < rest.monitors().size(); i++) {
      MonitorModel.Reading reading = rest.monitors().get(i);
      if (!reading.broken() && spec.monitors.get(i).brokenBy(reading, state).isPresent()) {
        return true;
      }
    }
    return false;
  }

  private void takeAndLearn(KnownSteps steps, int kind) {
    List<Step> ways = new ArrayList<>(1);
    semantics.steps(from(), steps.input, purityCheck, ways::add);
    ways.forEach(this::take);
    if (ways.size() != 1
        || steps.byCommands.size() == MAX_COMMANDS
        || !isAlikeInEachState(ways.get(0), kind)) {
      return;
    }
    Step step = ways.get(0);
    Object action = step.action();
    steps.action = action;
    steps.reaction = action == null ? null : reaction(kind, action);
    List<Occurrence.Handled> handled = step.all(Occurrence.Handled.class);
    steps.byCommands.put(
        handled.isEmpty() ? KnownSteps.NOT_TAKEN : keyOf(handled.get(0).commands()), restOf(step));
  }

  private boolean isAlikeInEachState(Step step, int kind) {
    Configuration to = step.to();
    if (to == null || step.mayNeverHappen() || brokenMonitors(to) != brokenMonitors(from())) {
      return false;
    }
    int actions = 0;
    for (Occurrence occurrence : step.occurrences()) {
      actions += occurrence instanceof Occurrence.Received ? 1 : 0;
      if (actions > 1
          || occurrence instanceof Occurrence.HandlerFailed
          || checks.needStepWith(occurrence)
          || (occurrence instanceof Occurrence.Handled handled
              && (handled.reenters()
                  || !feature.isQuiet(kind, feature.states().indexOf(handled.to()))))) {
        return false;
      }
    }
    // Otherwise an effect dispatched the action, and not the input.
    return actions == (step.action() == null ? 0 : 1);
  }

  private static long brokenMonitors(Configuration at) {
    return at.memory().monitors().stream().filter(MonitorModel.Reading::broken).count();
  }
}
