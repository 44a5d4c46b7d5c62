package dev.statecheck.checker.internal.search;

import dev.statecheck.checker.internal.spec.Condition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * For a composition: puts its steps together from its instances' remembered ones, on numbers alone.
 */
final class ProductExpander extends StepExpander {
  /** A step with more turns than this is taken in full, which also catches an endless one. */
  private static final int MAX_TURNS = 128;

  private final LocalStepCache cache;
  private final LocalStepCache.CachedLocal[] locals;
  private final List<Condition> wholeTerminals;
  private final boolean bounded;
  private final LocalStepCache.CachedStep[] turns = new LocalStepCache.CachedStep[MAX_TURNS];

  /** The messages of the step, as receiver and message. */
  private final int[] queue = new int[2 * MAX_TURNS];

  private int turnCount;
  private int queued;

  ProductExpander(Kit kit) {
    super(kit);
    this.cache = new LocalStepCache(semantics, codec, checks);
    this.locals = new LocalStepCache.CachedLocal[spec.wiring.instances().size()];
    this.wholeTerminals = spec.terminal.stream().filter(Condition::isOnWhole).toList();
    this.bounded = !spec.bounds.isEmpty();
  }

  @Override
  protected void visit() {
    @Nullable Object[] states = new Object[locals.length];
    for (int instance = 0; instance < locals.length; instance++) {
      locals[instance] = cache.cached(instance, vector);
      states[instance] = locals[instance].local.state();
    }
    rules.state(node, spec.wiring.stateFrom(states));
    for (LocalStepCache.CachedLocal cached : locals) {
      for (int i = 0; i < cached.inputs.length; i++) {
        begin();
        if (!(turn(cached.instance, cache.own(cached, i, vector)) && finish())) {
          takeInFull(cached.inputs[i]);
        }
      }
    }
    for (int i = 0; i < semantics.inputs().sharedEvents().size(); i++) {
      takeInFull(semantics.inputs().sharedEvents().get(i));
    }
    for (int channel = 0, slot = codec.channelSlot(0);
        slot < codec.calledSlot();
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
        transit.message() < 0 || turn(receiver, cache.receive(receiver, transit.message(), target));
    if (!(simple && finish())) {
      takeInFull(transit.input());
    }
  }

  private void begin() {
    System.arraycopy(vector, 0, target, 0, target.length);
    turnCount = 0;
    queued = 0;
  }

  /** Applies one instance's move to the target; false if the step must be taken in full. */
  private boolean turn(int instance, LocalStepCache.CachedStep move) {
    if (move == LocalStepCache.CachedStep.IN_FULL || turnCount == MAX_TURNS) {
      return false;
    }
    turns[turnCount++] = move;
    target[instance] = move.state;
    target[codec.workSlot(instance)] = move.work;
    for (int i = 0; i < move.messages.length; i += 3) {
      int channel = move.messages[i + 1];
      if (channel >= 0) {
        int slot = codec.channelSlot(channel);
        target[slot] = cache.adding(channel, target[slot], move.messages[i + 2]);
        if (target[slot] < 0) {
          return false;
        }
      } else if (queued == queue.length) {
        return false;
      } else {
        queue[queued++] = move.messages[i];
        queue[queued++] = move.messages[i + 2];
      }
    }
    return true;
  }

  /** Delivers the messages first in, first out, as the router does, and records the step. */
  private boolean finish() {
    for (int next = 0; next < queued; next += 2) {
      if (!turn(queue[next], cache.receive(queue[next], queue[next + 1], target))) {
        return false;
      }
    }
    if (bounded && semantics.bounds().onState(cache.snapshot(target)) != null) {
      return false;
    }
    long moved = 0;
    for (int i = 0; i < turnCount; i++) {
      LocalStepCache.CachedStep move = turns[i];
      moved |= move.moved;
      if (!move.noted) {
        move.noted = true;
        move.occurrences.forEach(rules::used);
      }
    }
    rules.observations().countTransitions(turnCount > 0 && turns[0].handled ? 1 : 0);
    reach(moved, 0);
    return true;
  }
}
