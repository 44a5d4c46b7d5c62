package dev.statecheck.comparison;

import dev.statecheck.comparison.Vocabulary.Busy;
import dev.statecheck.comparison.Vocabulary.Done;
import dev.statecheck.comparison.Vocabulary.Idle;
import dev.statecheck.comparison.Vocabulary.Left;
import dev.statecheck.comparison.Vocabulary.Phase;
import dev.statecheck.comparison.Vocabulary.Right;
import java.util.List;

/** A state or base state, each base before its members. */
enum Region {
  ANY(Phase.class),
  BUSY(Busy.class),
  IDLE(Idle.class),
  LEFT(Left.class),
  RIGHT(Right.class),
  DONE(Done.class);

  static final List<Region> LEAVES = List.of(IDLE, LEFT, RIGHT, DONE);

  final Class<? extends Phase> type;

  Region(Class<? extends Phase> type) {
    this.type = type;
  }

  boolean covers(Value state) {
    return type.isAssignableFrom(state.kind().type);
  }
}
