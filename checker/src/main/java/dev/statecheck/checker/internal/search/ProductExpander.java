package dev.statecheck.checker.internal.search;

import dev.statecheck.checker.internal.spec.Condition;
import dev.statecheck.checker.internal.step.Input;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * For a composition: puts its steps together from its instances' remembered ones, on numbers alone.
 */
final class ProductExpander extends StepExpander {
  /** A step with more local steps than this is taken in full, which also catches an endless one. */
  private static final int MAX_LOCAL_STEPS = 128;

  private final LocalStepCache cache;
  private final LocalStepCache.CachedLocal[] locals;
  private final List<Condition> wholeTerminals;
  private final boolean bounded;
  private final LocalStepCache.CachedStep[] localSteps =
      new LocalStepCache.CachedStep[MAX_LOCAL_STEPS];

  /** The messages of the step, as receiver and message. */
  private final int[] queue = new int[2 * MAX_LOCAL_STEPS];

  private int stepCount;
  private int queued;

  ProductExpander(Worker worker) {
    super(worker);
    this.cache = new LocalStepCache(semantics, codec, checks);
    this.locals = new LocalStepCache.CachedLocal[spec.wiring.instances().size()];
    this.wholeTerminals = spec.terminal.stream().filter(Condition::isOnWhole).toList();
    this.bounded = !spec.bounds.isEmpty();
  }

  @Override
  protected void visit() {
    @Nullable Object[] states = new Object[locals.length];
    boolean queues = false;
    for (int instance = 0; instance < locals.length; instance++) {
      locals[instance] = cache.cached(instance, vector);
      states[instance] = locals[instance].local.state();
      queues |= !locals[instance].local.work().places().isEmpty();
    }
    if (queues) {
      // The instances share one mailbox, so what each can do depends on the others.
      super.visit();
      return;
    }
    rules.state(node, spec.wiring.stateFrom(states));
    for (LocalStepCache.CachedLocal cached : locals) {
      for (int i = 0; i < cached.inputs.length; i++) {
        begin();
        if (!(apply(cached.instance, cache.own(cached, i, vector)) && finish(cached.inputs[i]))) {
          takeInFull(cached.inputs[i]);
        }
      }
    }
    for (int i = 0; i < semantics.inputs().sharedEvents().size(); i++) {
      takeInFull(semantics.inputs().sharedEvents().get(i));
    }
    if (spec.parts != null && !spec.parts.getsNothing()) {
      semantics.inputs().forEachFromOutside(from(), this::takeInFull);
    }
    for (int channel = 0, slot = codec.channelSlot(0);
        slot < codec.memorySlot();
        channel++, slot++) {
      if (vector[slot] != 0) {
        for (LocalStepCache.Transit transit : cache.transits(channel, vector[slot])) {
          transit(slot, transit);
        }
      }
    }
  }

  @Override
  protected long terminalInstances() {
    long instances = 0;
    for (LocalStepCache.CachedLocal cached : locals) {
      instances |= cached.terminal ? 1L << cached.instance : 0;
    }
    return wholeTerminals.isEmpty() ? instances : super.terminalInstances();
  }

  private void transit(int slot, LocalStepCache.Transit transit) {
    begin();
    target[slot] = transit.contents();
    int receiver = transit.input().instance();
    boolean simple =
        transit.message() < 0
            || apply(receiver, cache.receive(receiver, transit.message(), target));
    if (!(simple && finish(transit.input()))) {
      takeInFull(transit.input());
    }
  }

  private void begin() {
    System.arraycopy(vector, 0, target, 0, target.length);
    stepCount = 0;
    queued = 0;
  }

  /** Applies one instance's step to the target; false if the step must be taken in full. */
  private boolean apply(int instance, LocalStepCache.CachedStep step) {
    if (step == LocalStepCache.CachedStep.IN_FULL || stepCount == MAX_LOCAL_STEPS) {
      return false;
    }
    localSteps[stepCount++] = step;
    target[instance] = step.state;
    target[codec.workSlot(instance)] = step.work;
    for (int i = 0; i < step.messages.length; i += 3) {
      int channel = step.messages[i + 1];
      if (channel >= 0) {
        int slot = codec.channelSlot(channel);
        target[slot] = cache.adding(channel, target[slot], step.messages[i + 2]);
        if (target[slot] < 0) {
          return false;
        }
      } else if (queued == queue.length) {
        return false;
      } else {
        queue[queued++] = step.messages[i];
        queue[queued++] = step.messages[i + 2];
      }
    }
    return true;
  }

  /** The order of timers spans the instances, so no instance's own step can tell it. */
  private boolean mayOrderTimers() {
    DelayRange range = DelayRange.NONE;
    for (int i = 0; i < stepCount; i++) {
      range = range.and(localSteps[i].delays);
    }
    for (int i = 0; i < locals.length && !range.isEmpty(); i++) {
      range = range.and(locals[i].delays);
    }
    return range.differ();
  }

  /** Delivers the messages first in, first out, as the router does, and records the step. */
  private boolean finish(Input input) {
    for (int next = 0; next < queued; next += 2) {
      if (!apply(queue[next], cache.receive(queue[next], queue[next + 1], target))) {
        return false;
      }
    }
    if (mayOrderTimers()) {
      return false;
    }
    if (bounded && semantics.bounds().onState(cache.snapshot(target)) != null) {
      return false;
    }
    long moved = 0;
    for (int i = 0; i < stepCount; i++) {
      LocalStepCache.CachedStep step = localSteps[i];
      moved |= step.moved;
      if (!step.noted) {
        step.noted = true;
        step.occurrences.forEach(rules::used);
      }
    }
    if (stepCount > 0 && localSteps[0].handled) {
      countTransition(input);
    }
    reach(moved, 0);
    return true;
  }
}
