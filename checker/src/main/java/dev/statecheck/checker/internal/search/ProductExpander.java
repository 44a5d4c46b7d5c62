package dev.statecheck.checker.internal.search;

import dev.statecheck.checker.internal.spec.Condition;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** For a composition: puts its steps together from its parts' remembered ones, on numbers alone. */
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
    this.places = new LocalStepCache.Place[spec.wiring.parts().size()];
    this.wholeTerminals = spec.terminal.stream().filter(Condition::isOnWhole).toList();
    this.bounded = !spec.bounds.isEmpty();
  }

  @Override
  protected void visit() {
    @Nullable Object[] states = new Object[places.length];
    for (int part = 0; part < places.length; part++) {
      places[part] = moves.place(part, vector);
      states[part] = places[part].local.state();
    }
    judge.state(node, spec.wiring.stateFrom(states));
    for (LocalStepCache.Place place : places) {
      for (int i = 0; i < place.inputs.length; i++) {
        begin();
        if (!(turn(place.part, moves.own(place, i, vector)) && finish())) {
          takeInFull(place.inputs[i]);
        }
      }
    }
    for (int i = 0; i < semantics.inputs().sharedEvents().size(); i++) {
      takeInFull(semantics.inputs().sharedEvents().get(i));
    }
    for (int link = 0, slot = codec.laneSlot(0); slot < codec.calledSlot(); link++, slot++) {
      if (vector[slot] != 0) {
        for (LocalStepCache.Transit transit : moves.transits(link, vector[slot])) {
          transit(slot, transit);
        }
      }
    }
  }

  @Override
  protected long terminalParts() {
    long parts = 0;
    for (LocalStepCache.Place place : places) {
      parts |= place.terminal ? 1L << place.part : 0;
    }
    return wholeTerminals.isEmpty() ? parts : super.terminalParts();
  }

  private void transit(int slot, LocalStepCache.Transit transit) {
    begin();
    target[slot] = transit.lane();
    int receiver = transit.input().part();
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

  /** Applies one part's move to the target; false if the step must be taken in full. */
  private boolean turn(int part, LocalStepCache.Move move) {
    if (move == LocalStepCache.Move.NOT_SIMPLE || turnCount == MAX_TURNS) {
      return false;
    }
    turns[turnCount++] = move;
    target[part] = move.state;
    target[codec.workSlot(part)] = move.work;
    for (int i = 0; i < move.messages.length; i += 3) {
      int link = move.messages[i + 1];
      if (link >= 0) {
        int slot = codec.laneSlot(link);
        target[slot] = moves.adding(link, target[slot], move.messages[i + 2]);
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
    judge.tally().countTransitions(turnCount > 0 && turns[0].handled ? 1 : 0);
    reach(moved, 0);
    return true;
  }
}
