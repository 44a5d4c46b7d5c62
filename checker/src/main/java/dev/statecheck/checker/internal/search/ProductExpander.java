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

  private final LocalStepCache moves;
  private final LocalStepCache.Place[] places;
  private final List<Condition> wholeTerminals;
  private final boolean bounded;
  private final LocalStepCache.Move[] turns = new LocalStepCache.Move[MAX_TURNS];

  /** The messages of the step, as receiver and message. */
  private final int[] queue = new int[2 * MAX_TURNS];

  private int turnCount;
  private int queued;

  ProductExpander(Kit kit) {
    super(kit);
    this.moves = new LocalStepCache(semantics, codec, judge);
    this.places = new LocalStepCache.Place[spec.wiring.instances().size()];
    this.wholeTerminals = spec.terminal.stream().filter(Condition::isOnWhole).toList();
    this.bounded = !spec.bounds.isEmpty();
  }

  @Override
  protected void visit() {
    @Nullable Object[] states = new Object[places.length];
    for (int instance = 0; instance < places.length; instance++) {
      places[instance] = moves.place(instance, vector);
      states[instance] = places[instance].local.state();
    }
    judge.state(node, spec.wiring.stateFrom(states));
    for (LocalStepCache.Place place : places) {
      for (int i = 0; i < place.inputs.length; i++) {
        begin();
        if (!(turn(place.instance, moves.own(place, i, vector)) && finish())) {
          takeInFull(place.inputs[i]);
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
        for (LocalStepCache.Transit transit : moves.transits(channel, vector[slot])) {
          transit(slot, transit);
        }
      }
    }
  }

  @Override
  protected long terminalInstances() {
    long instances = 0;
    for (LocalStepCache.Place place : places) {
      instances |= place.terminal ? 1L << place.instance : 0;
    }
    return wholeTerminals.isEmpty() ? instances : super.terminalInstances();
  }

  private void transit(int slot, LocalStepCache.Transit transit) {
    begin();
    target[slot] = transit.contents();
    int receiver = transit.input().instance();
    boolean simple =
        transit.message() < 0 || turn(receiver, moves.receive(receiver, transit.message(), target));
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
  private boolean turn(int instance, LocalStepCache.Move move) {
    if (move == LocalStepCache.Move.NOT_SIMPLE || turnCount == MAX_TURNS) {
      return false;
    }
    turns[turnCount++] = move;
    target[instance] = move.state;
    target[codec.workSlot(instance)] = move.work;
    for (int i = 0; i < move.messages.length; i += 3) {
      int channel = move.messages[i + 1];
      if (channel >= 0) {
        int slot = codec.channelSlot(channel);
        target[slot] = moves.adding(channel, target[slot], move.messages[i + 2]);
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
      if (!turn(queue[next], moves.receive(queue[next], queue[next + 1], target))) {
        return false;
      }
    }
    if (bounded && semantics.bounds().onState(moves.snapshot(target)) != null) {
      return false;
    }
    long moved = 0;
    for (int i = 0; i < turnCount; i++) {
      LocalStepCache.Move move = turns[i];
      moved |= move.moved;
      if (!move.ticked) {
        move.ticked = true;
        move.occurrences.forEach(judge::used);
      }
    }
    judge.observations().countTransitions(turnCount > 0 && turns[0].handled ? 1 : 0);
    reach(moved, 0);
    return true;
  }
}
