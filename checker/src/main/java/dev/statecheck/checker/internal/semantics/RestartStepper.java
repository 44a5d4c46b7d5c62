package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.internal.environment.Choices;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Cut;
import dev.statecheck.checker.internal.step.EffectChange;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.LocalConfiguration;
import dev.statecheck.checker.internal.step.Memory;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Repeat;
import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.RunningEffects;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.UnfinishedJob;
import dev.statecheck.model.internal.Job;
import dev.statecheck.model.internal.Site;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Takes one branch of a step in which the process may die. A death and the resuming that follows
 * are part of that step, so no configuration is one of a process that is down.
 */
final class RestartStepper {
  /** Timers that are saved in this step are newer than any rank from before it. */
  private static final int FIRST_NEW_RANK = 1 << 20;

  private final Semantics semantics;
  private final Wiring wiring;
  private final Configuration from;
  private final Input input;
  private final PurityCheck purityCheck;
  private final Choices choices;
  private final List<Occurrence> occurrences = new ArrayList<>();
  private final List<EffectChange> changes = new ArrayList<>();

  /** A saved timer keeps its due time, and so its place in the order of timers. */
  private final IdentityHashMap<Job, Integer> ranks = new IdentityHashMap<>();

  private SavingProcess process;
  private int restarts;

  RestartStepper(
      Semantics semantics,
      Configuration from,
      Input input,
      PurityCheck purityCheck,
      Choices choices) {
    this.semantics = semantics;
    this.wiring = from.wiring();
    this.from = from;
    this.input = input;
    this.purityCheck = purityCheck;
    this.choices = choices;
    this.process = new SavingProcess(semantics, from, input, choices);
    this.restarts = from.memory().restarts();
    if (!(input instanceof Input.Start)) {
      process
          .saver
          .data()
          .timers()
          .forEach(timer -> ranks.put(timer, TimerOrder.rankOf(from, timer)));
    }
  }

  Step take() {
    Configuration at = from;
    CompositeStepper stepper = new CompositeStepper(semantics, at, purityCheck, choices, process);
    Step part;
    if (input instanceof Input.Restart) {
      process.dieAtRest();
      part = new Step(from, input, null, List.of(), List.of(), null, null);
    } else {
      part = stepper.take(input);
    }
    Step first = part;
    for (Occurrence.Died death = keep(part); death != null; death = keep(part)) {
      occurrences.add(death);
      restarts++;
      process
          .saver
          .lastSaved()
          .timers()
          .forEach(timer -> ranks.putIfAbsent(timer, FIRST_NEW_RANK + restarts));
      at = new Configuration(wiring, survivors(at, part, death), stepper.channels(), Memory.NONE);
      process = new SavingProcess(process, restarts < semantics.spec().restarts());
      stepper = new CompositeStepper(semantics, at, purityCheck, choices, process);
      part = stepper.take(new Input.Restart(input.instance()));
    }
    Configuration to = part.to() == null ? null : end(part.to());
    Cut cut = to == null ? part.cut() : semantics.bounds().onFailedJobs(to);
    return new Step(
        first.from(),
        input,
        first.action(),
        Occurrence.Died.markResumed(occurrences, wiring),
        changes,
        cut == null ? to : null,
        cut);
  }

  /** Adds what one process did, and returns its death if it has died. */
  private Occurrence.@Nullable Died keep(Step part) {
    occurrences.addAll(part.occurrences());
    changes.addAll(part.effectChanges());
    return process.death();
  }

  /**
   * The saved states, with what the outside world remembers: unanswered calls, and replies that may
   * come again.
   */
  private List<LocalConfiguration> survivors(Configuration at, Step part, Occurrence.Died death) {
    List<RunningEffect> runs = new ArrayList<>();
    at.locals().forEach(local -> runs.addAll(local.work().all()));
    for (EffectChange change : part.effectChanges()) {
      runs.remove(change.before());
      Optional.ofNullable(change.after()).ifPresent(runs::add);
    }
    List<RunningEffect> orphans = new ArrayList<>();
    for (RunningEffect run : runs) {
      RunningEffect orphan = run.isOrphan() ? run : semantics.effects().orphanOf(run);
      Optional.ofNullable(orphan).ifPresent(orphans::add);
      if (!run.isOrphan()) {
        changes.add(new EffectChange(run, orphan));
      }
    }
    List<LocalConfiguration> locals = new ArrayList<>();
    for (Object state : wiring.statesIn(death.saved())) {
      int instance = locals.size();
      List<Repeat> repeats = at.locals().get(instance).work().repeats();
      if (part.input() instanceof Input.Reply reply
          && reply.pending().run().instance() == instance
          && semantics.mayRepeat(reply)) {
        repeats = Repeat.of(reply, semantics.keys()).addedTo(repeats);
      }
      List<RunningEffect> own = orphans.stream().filter(run -> run.instance() == instance).toList();
      locals.add(
          new LocalConfiguration(state, RunningEffects.of(List.of(), own).withRepeats(repeats)));
    }
    return locals;
  }

  /** Where the last process has got to, with all that the next step must know. */
  private Configuration end(Configuration reached) {
    boolean died = restarts > from.memory().restarts();
    List<LocalConfiguration> locals = new ArrayList<>();
    for (LocalConfiguration local :
        died ? semantics.timerOrder().ranked(reached.locals(), this::rankOf) : reached.locals()) {
      List<UnfinishedJob> unfinished =
          restarts < semantics.spec().restarts() ? process.unfinished(locals.size()) : List.of();
      locals.add(new LocalConfiguration(local.state(), local.work().withUnfinished(unfinished)));
    }
    return died
        ? semantics.remembering(
            new Configuration(
                wiring, locals, reached.channels(), from.memory().withRestarts(restarts)),
            input,
            occurrences)
        : new Configuration(wiring, locals, reached.channels(), reached.memory());
  }

  private int rankOf(RunningEffect run) {
    Job timer =
        run.site().cause() instanceof Site.Cause.Timer
            ? process.saver.data().find(wiring.instances().get(run.instance()), run.site())
            : null;
    return ranks.getOrDefault(timer, TimerOrder.NEWEST);
  }
}
