package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.environment.AnyPeerStates;
import dev.statecheck.checker.internal.environment.Choices;
import dev.statecheck.checker.internal.environment.EffectHistory;
import dev.statecheck.checker.internal.environment.EffectInput;
import dev.statecheck.checker.internal.environment.Effects;
import dev.statecheck.checker.internal.step.Cut;
import dev.statecheck.checker.internal.step.EffectChange;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.LocalConfiguration;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Repeat;
import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.RunningEffects;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.model.Command;
import dev.statecheck.model.Next;
import dev.statecheck.model.States;
import dev.statecheck.model.internal.Address;
import dev.statecheck.model.internal.Handler;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Reaction;
import dev.statecheck.model.internal.Send;
import dev.statecheck.model.internal.Site;
import dev.statecheck.model.internal.Stepper;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes one branch of one instance's step: the real step function, with remembered effects. */
class LocalStepper extends Stepper<RunningEffect> {
  /** Short steps are spared the search for a loop. */
  private static final int ACTIONS_BEFORE_LOOP_CHECK = 3;

  private final Semantics semantics;
  private final Effects effects;
  final Instance instance;
  private final LocalConfiguration from;
  private final States others;
  private final PurityCheck purityCheck;
  private final Choices choices;
  private final List<RunningEffect> loose;
  final List<Occurrence> occurrences = new ArrayList<>(4);
  private final List<EffectChange> changes = new ArrayList<>(0);
  private @Nullable Set<Object> seen;
  private @Nullable Object delivered;
  private @Nullable Cut cut;
  private int asked;
  private List<Repeat> repeats;

  /** {@code others} is null for a feature that is checked alone. */
  LocalStepper(
      Semantics semantics,
      Instance instance,
      LocalConfiguration from,
      LocalInput localInput,
      @Nullable States others,
      PurityCheck purityCheck,
      Choices choices) {
    super(
        instance.definition(),
        localInput instanceof LocalInput.Enter enter
            ? enter.state()
            : Objects.requireNonNullElse(from.state(), instance.initial()));
    this.semantics = semantics;
    this.effects = semantics.effects();
    this.instance = instance;
    this.from = from;
    this.others = others != null ? others : new AnyPeerStates(this::pick, occurrences);
    this.purityCheck = purityCheck;
    this.choices = choices;
    this.running.addAll(from.work().running());
    this.loose = new ArrayList<>(from.work().loose());
    this.repeats = from.work().repeats();
  }

  LocalStep take(LocalInput localInput) {
    boolean present = from.state() != null;
    try {
      if (localInput instanceof LocalInput.Deliver deliver) {
        give(deliver.action());
      } else if (localInput instanceof LocalInput.Settle settle) {
        settle(settle.answer());
      } else if (localInput instanceof LocalInput.Enter) {
        present = true;
        occurrences.add(new Occurrence.Started(instance.index(), state()));
        enter(unfinishedCommands());
      } else if (localInput instanceof LocalInput.RunStopped run) {
        start(run.site(), run.command(), true);
      } else {
        present = false;
        stop();
      }
    } catch (StepAborted recorded) {
      return new LocalStep(delivered, occurrences, changes, null, cut);
    }
    RunningEffects work =
        changes.isEmpty() ? from.work() : RunningEffects.of(running, loose).withRepeats(repeats);
    return new LocalStep(
        delivered,
        occurrences,
        changes,
        new LocalConfiguration(present ? state() : null, work),
        null);
  }

  /** Each branch shows the peer in other states. */
  private List<Object> pick(Address peer, int fewest, int most) {
    definition.requireReads(peer);
    List<Object> values = effects.statesOf(peer, semantics.domains().of(Kind.of(peer.stateType())));
    int count = choices.among(IntStream.rangeClosed(fewest, most).boxed().toList());
    return IntStream.range(0, count).mapToObj(i -> choices.among(values)).toList();
  }

  List<Command> unfinishedCommands() {
    return List.of();
  }

  /** Gives the action that the end of {@code bringer} has brought. */
  void give(Object action, Task bringer) {
    give(action);
  }

  private void give(Object action) {
    delivered = action;
    if (from.state() == null) {
      occurrences.add(
          new Occurrence.Ignored(instance.index(), null, action, Occurrence.Why.NOT_RUNNING));
    } else {
      deliver(action);
    }
  }

  private void stop() {
    leave();
    for (RunningEffect run : List.copyOf(loose)) {
      if (run.alive()) {
        loose.remove(run);
        end(run);
      }
    }
    occurrences.addAll(semantics.sources().closeFailures(instance.index()));
    occurrences.add(new Occurrence.Stopped(instance.index()));
  }

  void settle(Input.Answer answer) {
    RunningEffect run = answer.pending().run();
    EffectHistory script = EffectHistory.of(run);
    List<Task> tasks = new ArrayList<>(run.tasks());
    if (!(answer.pending().task() instanceof Task.Listening)) {
      tasks.remove(answer.pending().task());
    }
    Object action = null;
    Task bringer = answer.pending().task();
    if (answer instanceof Input.Completion completion) {
      List<Task> waiting = tasks.stream().filter(Task.Queued.class::isInstance).toList();
      int mark = occurrences.size();
      script =
          play(
              script,
              new EffectInput.Complete(answer.pending().task().ordinal(), completion.choice()),
              tasks);
      if (!completion.behind()) {
        Task.Queued first = takeFirstQueued(mark, tasks);
        if (first != null) {
          action = first.action();
          bringer = first;
        }
        // A stage that was complete from the start got to the mailbox before those that still wait.
        tasks.removeAll(waiting);
        tasks.addAll(waiting);
      }
      List<Task> begun = script.outcome().tasks().stream().filter(tasks::contains).toList();
      if (Effects.canSplit(EffectHistory.of(run), script, answer.pending().task(), begun)) {
        tasks.removeAll(begun);
        split(run, script, new ArrayList<>(begun));
        script = EffectHistory.of(run);
      }
    } else if (answer instanceof Input.Due due) {
      action = due.action();
    } else if (answer instanceof Input.Reply reply) {
      Optional.ofNullable(reply.arrival().failure()).ifPresent(occurrences::add);
      if (semantics.mayRepeat(reply)) {
        repeats = Repeat.of(reply, semantics.keys()).addedTo(repeats);
      }
      action = reply.instance() == instance.index() ? reply.arrival().action() : null;
    }
    RunningEffect after = effects.run(script, tasks);
    after = run.equals(after) ? run : unlessSpare(after);
    change(run, after);
    List<RunningEffect> home = running.contains(run) ? running : loose;
    int place = home.indexOf(run);
    if (after == null) {
      home.remove(place);
    } else {
      home.set(place, after);
    }
    if (action != null) {
      give(action, bringer);
    }
  }

  /** Lets {@code tasks}, which a callback of {@code listener} began, go on beside it. */
  private void split(RunningEffect listener, EffectHistory history, List<Task> tasks) {
    EffectHistory own = play(history, new EffectInput.Split(tasks.get(0).ordinal()), tasks);
    RunningEffect run = Objects.requireNonNull(effects.run(own, tasks));
    change(null, run);
    List<RunningEffect> home = running.contains(listener) ? running : loose;
    home.add(home.indexOf(listener), run);
  }

  /** A completion's first action is this step's input; any more wait for steps of their own. */
  private Task.@Nullable Queued takeFirstQueued(int since, List<Task> tasks) {
    for (int i = since; i < occurrences.size(); i++) {
      if (occurrences.get(i) instanceof Occurrence.Queued queued) {
        occurrences.remove(i);
        tasks.remove(queued.task());
        return queued.task();
      }
    }
    return null;
  }

  void change(@Nullable RunningEffect before, @Nullable RunningEffect after) {
    changes.add(new EffectChange(before, after));
  }

  EffectHistory play(EffectHistory script, EffectInput cue, List<Task> tasks) {
    EffectHistory next =
        choices.among(effects.advance(script, cue, purityCheck == PurityCheck.RECHECK));
    for (Occurrence occurrence : next.outcome().occurrences()) {
      occurrences.add(occurrence);
      if (occurrence instanceof Occurrence.Fatal) {
        throw new StepAborted();
      }
    }
    next.outcome().dispatched().forEach(this::enqueue);
    tasks.addAll(next.outcome().tasks());
    tasks.removeIf(
        task ->
            task instanceof Task.Listening
                && !next.outcome().callbackState().listening().contains(task.ordinal()));
    return next;
  }

  @Override
  protected final void start(Site site, Object trigger) {
    start(site, trigger, false);
  }

  /** With {@code stopped}, the effect's scope has ended before it begins. */
  void start(Site site, Object trigger, boolean stopped) {
    occurrences.add(new Occurrence.EffectStarted(instance.index(), site, trigger));
    List<Task> tasks = new ArrayList<>(2);
    EffectHistory root = effects.root(instance, site, trigger);
    EffectHistory begun =
        play(stopped ? play(root, EffectInput.END, tasks) : root, EffectInput.START, tasks);
    RunningEffect run = unlessSpare(effects.run(begun, tasks));
    if (run != null) {
      change(null, run);
      (site.endsWithState() ? running : loose).add(run);
    }
  }

  /** Null in place of a copy of a listener that nothing ends, since those would pile up. */
  private @Nullable RunningEffect unlessSpare(@Nullable RunningEffect run) {
    return run != null && loose.contains(run) && effects.onlyListens(run) ? null : run;
  }

  @Override
  protected Site siteOf(RunningEffect effect) {
    return effect.site();
  }

  @Override
  protected void end(RunningEffect effect) {
    List<Task> tasks = new ArrayList<>(effect.tasks());
    EffectHistory script = play(EffectHistory.of(effect), EffectInput.END, tasks);
    for (Task task : tasks) {
      if (task instanceof Task.Timer timer) {
        occurrences.add(new Occurrence.TimerCancelled(instance.index(), effect.site(), timer));
      }
    }
    for (Task task : List.copyOf(tasks)) {
      if (script.outcome().withOnLate().contains(task.ordinal())) {
        script = play(script, new EffectInput.Late(task.ordinal()), tasks);
      }
    }
    tasks.removeIf(task -> !(task instanceof Task.OfCall));
    RunningEffect after = unlessSpare(effects.run(script, tasks));
    change(effect, after);
    if (after != null) {
      loose.add(after);
    }
  }

  @Override
  protected @Nullable Next<?> ask(Handler handler, Object state, Object action) {
    if (++asked > ACTIONS_BEFORE_LOOP_CHECK && isBackWhereItWas(state, action)) {
      endless(action);
    }
    Object readable =
        definition.reads().isEmpty()
            ? null
            : others instanceof PeerStates peers ? peers.states() : "";
    return semantics.purity().ask(handler, state, action, others, readable, purityCheck);
  }

  private boolean isBackWhereItWas(Object state, Object action) {
    if (seen == null) {
      seen = new HashSet<>();
    }
    // A growing queue never repeats, and the step function's own limit catches it.
    return queue.size() < 100
        && !seen.add(
            List.of(
                semantics.keys().of(state),
                semantics.keys().loosely(action),
                semantics.keys().loosely(queue),
                List.copyOf(running)));
  }

  @Override
  protected void send(Send message) {
    occurrences.add(new Occurrence.Sent(instance.index(), message));
  }

  @Override
  protected void moved(
      Object before, Object action, Reaction reaction, List<Command> commands, boolean reenters) {
    if (reenters
        && Kind.ofValue(before).equals(Kind.ofValue(state()))
        && definition.reentered(before, state()).isEmpty()) {
      semantics.note(
          "reenter at %s restarts nothing in %s, whose own block has no effect or timer; to restart a base state's, give that block a keyedBy(…)"
              .formatted(reaction.location(), Kind.ofValue(before)));
    }
    occurrences.add(
        new Occurrence.Handled(
            instance.index(), before, action, state(), commands, reaction, reenters));
    cut = semantics.bounds().onPassedState(state());
    if (cut != null) {
      throw new StepAborted();
    }
  }

  @Override
  protected void ignored(Object action, @Nullable Reaction reaction) {
    Occurrence.Why why = Occurrence.Why.UNHANDLED;
    if (reaction != null) {
      why = reaction.handler() == null ? Occurrence.Why.ON_PURPOSE : Occurrence.Why.REFUSED;
    }
    occurrences.add(new Occurrence.Ignored(instance.index(), state(), action, why));
  }

  @Override
  protected void dropped(Command command) {
    occurrences.add(new Occurrence.CommandDropped(instance.index(), command));
  }

  @Override
  protected void failed(Object action, Reaction reaction, Throwable error) {
    if (error instanceof StepAborted
        || error instanceof OutOfMemoryError
        || error instanceof NoClassDefFoundError
        || error instanceof ExceptionInInitializerError) {
      throw (Error) error;
    }
    if (error instanceof SpecException || error instanceof Identity.TooLarge) {
      throw (RuntimeException) error;
    }
    if (error instanceof HandlerPurity.ImpureHandler impure) {
      occurrences.add(
          new Occurrence.Impure(
              instance.index(),
              action,
              "the handler",
              impure.impurity.how(),
              impure.impurity.lineOr(reaction.location())));
      throw new StepAborted();
    }
    occurrences.add(
        new Occurrence.HandlerFailed(instance.index(), state(), action, reaction, error));
  }

  @Override
  protected void endless(Object action) {
    occurrences.add(new Occurrence.Endless(instance.index(), action));
    throw new StepAborted();
  }
}
