package dev.statecheck.comparison;

import dev.statecheck.comparison.Vocabulary.Cargo;
import dev.statecheck.comparison.Vocabulary.Done;
import dev.statecheck.comparison.Vocabulary.Idle;
import dev.statecheck.comparison.Vocabulary.Left;
import dev.statecheck.comparison.Vocabulary.Phase;
import dev.statecheck.comparison.Vocabulary.Right;
import java.util.List;
import java.util.stream.IntStream;

/** A state, as the naive search sees it. */
record Value(Region kind, int number) {
  static final int NUMBERS = 3;
  static final List<Value> ALL =
      Region.LEAVES.stream()
          .flatMap(kind -> IntStream.range(0, NUMBERS).mapToObj(number -> new Value(kind, number)))
          .toList();

  static Value of(Phase state) {
    for (Region leaf : Region.LEAVES) {
      if (leaf.type.isInstance(state)) {
        return new Value(leaf, state.cargo().number());
      }
    }
    throw new AssertionError(state);
  }

  Phase toPhase(boolean mutable) {
    Cargo cargo = Cargo.of(number, mutable);
    return switch (kind) {
      case IDLE -> new Idle(cargo);
      case LEFT -> new Left(cargo);
      case RIGHT -> new Right(cargo);
      case DONE -> new Done(cargo);
      case ANY, BUSY -> throw new AssertionError(kind + " is a base state");
    };
  }

  String name() {
    return kind.type.getSimpleName();
  }

  @Override
  public String toString() {
    return name() + number;
  }
}
