package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.internal.spec.ChannelSpec;
import dev.statecheck.checker.internal.spec.Condition;
import dev.statecheck.checker.internal.spec.Modelling;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Cut;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.RunningEffects;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.step.UnfinishedJob;
import dev.statecheck.checker.internal.value.LearntValues;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.model.internal.Instance;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Says which bound, if any, a step would cross. */
public final class Bounds {
  private final SpecModel spec;
  private final LearntValues values;
  private final List<Condition> onStates;
  private final boolean limitsPending;
  private final boolean sparesOneStep;
  private final boolean limitsQueued;

  Bounds(SpecModel spec, Modelling modelling, LearntValues values) {
    this(
        spec,
        values,
        spec.bounds,
        true,
        spec.hasDefaultBound() && modelling.sparesCallsOfOneStep(),
        modelling.followsStagesFully());
  }

  private Bounds(
      SpecModel spec,
      LearntValues values,
      List<Condition> onStates,
      boolean limitsPending,
      boolean sparesOneStep,
      boolean limitsQueued) {
    this.spec = spec;
    this.values = values;
    this.onStates = onStates;
    this.limitsPending = limitsPending;
    this.sparesOneStep = sparesOneStep;
    this.limitsQueued = limitsQueued;
  }

  static Bounds none(SpecModel spec) {
    return new Bounds(spec, new LearntValues(false), List.of(), false, false, false);
  }

  /** For the whole state, which is a snapshot in a composition. */
  public @Nullable Cut onState(Object state) {
    for (int i = 0; i < onStates.size(); i++) {
      if (!onStates.get(i).holds(state)) {
        return new Cut(onStates.get(i).name(), Cut.Limit.STATE);
      }
    }
    return null;
  }

  /**
   * Nothing ends an object's timers and listeners but its own code, so they can pile up as calls
   * do.
   */
  public @Nullable Cut onObject(RunningEffects before, RunningEffects after) {
    for (RunningEffect run : limitsPending ? after.loose() : List.<RunningEffect>of()) {
      for (Task task : run.tasks()) {
        long earlier = task instanceof Task.Unanswered ? -1 : copies(before, task);
        if (earlier >= spec.maxUnanswered() && copies(after, task) > earlier) {
          return new Cut(
              "up to "
                  + (task instanceof Task.Listening listening
                      ? Text.count(spec.maxUnanswered(), "listener")
                          + " of "
                          + listening.call().key()
                      : Text.count(spec.maxUnanswered(), "scheduled task")
                          + (task instanceof Task.Timer timer && timer.delay().isZero()
                              ? " whose delay varies, or is 0"
                              : " with one delay")),
              Cut.Limit.CALLS);
        }
      }
    }
    return null;
  }

  private static long copies(RunningEffects work, Task task) {
    return work.loose().stream().filter(run -> run.tasks().contains(task)).count();
  }

  /**
   * Passes on the steps of {@code input}, cut if it only stands for values that are not explored.
   */
  Consumer<Step> onInput(Input input, Consumer<Step> each) {
    Object given =
        !values.hasBound()
            ? null
            : input instanceof Input.Dispatch dispatch
                ? dispatch.action()
                : input instanceof Input.Event event ? event.event() : null;
    String bound = given == null ? null : values.boundPassedBy(given).orElse(null);
    return bound == null
        ? each
        : step ->
            each.accept(
                step.to() == null || Step.instancesThatMove(step.occurrences()) == 0
                    ? step
                    : new Step(
                        step.from(),
                        input,
                        step.action(),
                        step.occurrences(),
                        step.effectChanges(),
                        null,
                        new Cut(bound, Cut.Limit.STATE)));
  }

  /** A lone feature is held to its bounds in each state that it passes through. */
  @Nullable Cut onPassedState(Object state) {
    return spec.wiring.composed() ? null : onState(state);
  }

  /** For the end of a composition's step. */
  @Nullable Cut onComposition(
      Configuration from, Input input, List<Occurrence> occurrences, Configuration to) {
    Cut cut = onStates.isEmpty() ? null : onState(to.state());
    for (int i = 0; cut == null && limitsPending && i < spec.channels.size(); i++) {
      ChannelSpec channel = spec.channels.get(i);
      cut = to.channels().get(i).messages().size() > channel.capacity() ? full(channel) : null;
    }
    return cut == null ? onCalls(from, input, occurrences, to) : cut;
  }

  @Nullable Cut onCalls(
      Configuration from, Input input, List<Occurrence> occurrences, Configuration to) {
    for (Occurrence occurrence : occurrences) {
      if (occurrence instanceof Occurrence.Called called
          && isOverLimit(called, to.locals().get(called.instance()).work())
          && (!sparesOneStep || pilesUp(called, from, input, to))) {
        return new Cut(
            "up to "
                + Text.count(spec.maxUnanswered(), "unanswered call")
                + " of "
                + called.call().key(),
            Cut.Limit.CALLS);
      }
      if (occurrence instanceof Occurrence.Queued queued
          && overfillsMailbox(queued, from, input, to)) {
        return new Cut(
            "up to " + maxQueued() + " queued actions of commands and transition effects",
            Cut.Limit.CALLS);
      }
    }
    return null;
  }

  /**
   * Inputs can overtake a queued action again and again, and each can queue one more. A state
   * effect's are dropped when its state is left, so only the others can pile up.
   */
  private boolean overfillsMailbox(
      Occurrence.Queued queued, Configuration from, Input input, Configuration to) {
    if (!limitsQueued
        || queued.site().endsWithState()
        || (input instanceof Input.Due due && due.pending().task() instanceof Task.Queued)) {
      return false;
    }
    long before = lastingQueued(from, queued.instance());
    return before >= maxQueued() && lastingQueued(to, queued.instance()) > before;
  }

  /** A command that fails stays saved until a restart runs it again, so those can pile up. */
  @Nullable Cut onFailedJobs(Configuration to) {
    boolean over =
        limitsPending
            && to.locals().stream()
                .anyMatch(
                    local ->
                        local.work().unfinished().stream().filter(UnfinishedJob::hasFailed).count()
                            > maxQueued());
    return over
        ? new Cut(
            "up to " + maxQueued() + " failed commands and timers that a restart would run again",
            Cut.Limit.CALLS)
        : null;
  }

  private int maxQueued() {
    return Math.max(2, spec.maxUnanswered());
  }

  private static long lastingQueued(Configuration at, int instance) {
    return at.locals().get(instance).work().loose().stream()
        .flatMap(run -> run.tasks().stream())
        .filter(Task.Queued.class::isInstance)
        .count();
  }

  /** Whether the step of this call may be cut, given what its instance then waits for. */
  public boolean isOverLimit(Occurrence.Called called, RunningEffects after) {
    return limitsPending
        && called.task() != null
        && after.unanswered(called.call().key()::equals) > spec.maxUnanswered();
  }

  /** Whether earlier steps have used up the bound, and this one adds to their calls. */
  private boolean pilesUp(
      Occurrence.Called called, Configuration from, Input input, Configuration to) {
    MethodKey method = called.call().key();
    int before = from.locals().get(called.instance()).work().unanswered(method::equals);
    boolean answersOne =
        input instanceof Input.Answer answer
            && answer.pending().run().instance() == called.instance()
            && !answer.pending().run().isOrphan()
            && answer.pending().task() instanceof Task.Unanswered answered
            && answered.call().key().equals(method);
    return before - (answersOne ? 1 : 0) >= spec.maxUnanswered()
        && to.locals().get(called.instance()).work().unanswered(method::equals) > before;
  }

  private Cut full(ChannelSpec channel) {
    List<Instance> instances = spec.wiring.instances();
    return new Cut(
        "up to %s in flight from %s to %s"
            .formatted(
                Text.count(channel.capacity(), "message"),
                instances.get(channel.from()).name(),
                instances.get(channel.to()).name()),
        Cut.Limit.MESSAGES);
  }
}
