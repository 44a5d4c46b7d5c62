package dev.statecheck.checker.internal.value.solve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where on a scale the two sides of a comparison meet, by running the code at a few
 * positions.
 */
final class Crossing {
  private static final int MAX_ESTIMATES = 8;

  /** How many neighbours are tried when an earlier guard keeps a value from the comparison. */
  private static final int NEARBY = 12;

  private static final BigDecimal TWO = BigDecimal.valueOf(2);

  private final Scale scale;
  private final Function<Object, @Nullable BigDecimal> differenceWith;

  /** The difference of the sides at each position that reaches the comparison. */
  private final NavigableMap<BigDecimal, BigDecimal> known = new TreeMap<>();

  private BigDecimal unit = BigDecimal.ONE;
  private boolean outOfReach;

  /** {@code differenceWith} gives null if a value does not reach the comparison. */
  Crossing(Scale scale, Function<Object, @Nullable BigDecimal> differenceWith) {
    this.scale = scale;
    this.differenceWith = differenceWith;
  }

  /**
   * Whether they would meet at a value that the type lacks, or that an earlier guard keeps away.
   */
  boolean isOutOfReach() {
    return outOfReach;
  }

  /** The value at which they meet, if there is one, and the nearest on each side. */
  List<Object> find(BigDecimal atStart) {
    known.put(scale.start(), atStart);
    for (long move : scale.moves()) {
      BigDecimal position = scale.start().add(BigDecimal.valueOf(move));
      BigDecimal difference = visit(position);
      if (difference != null && difference.compareTo(atStart) != 0) {
        approach(scale.start(), position, BigDecimal.valueOf(Math.abs(move)));
        return around().stream().map(scale::valueAt).flatMap(Stream::ofNullable).toList();
      }
    }
    return List.of();
  }

  private @Nullable BigDecimal visit(BigDecimal position) {
    Object value = scale.valueAt(position);
    BigDecimal difference = value == null ? null : differenceWith.apply(value);
    if (difference != null) {
      known.put(position, difference);
    }
    return difference;
  }

  /** By the secant method, which takes one estimate if the code only adds and multiplies. */
  private void approach(BigDecimal first, BigDecimal second, BigDecimal stride) {
    BigDecimal before = first;
    BigDecimal latest = second;
    for (int i = 0; i < MAX_ESTIMATES; i++) {
      BigDecimal difference = Objects.requireNonNull(known.get(latest));
      BigDecimal rise = difference.subtract(known.get(before));
      if (rise.signum() == 0) {
        return;
      }
      BigDecimal exact =
          latest.subtract(
              difference.multiply(latest.subtract(before)).divide(rise, MathContext.DECIMAL128));
      unit = scale.unitAt(exact);
      BigDecimal estimate = exact.setScale(unit.scale(), RoundingMode.HALF_UP);
      boolean isNew = !known.containsKey(estimate);
      BigDecimal found = visit(estimate);
      if (found == null || found.signum() == 0 || !isNew) {
        // A guard such as x % 100 == 0 lets only every so many through.
        BigDecimal inStep = estimate.subtract(estimate.subtract(first).remainder(stride));
        boolean up = leave(estimate, unit);
        boolean down = leave(estimate, unit.negate());
        if (!(up && down)) {
          Stream.of(inStep, inStep.add(stride), inStep.subtract(stride)).forEach(this::visit);
        }
        outOfReach = i == 0 && !(up && down) && !isTooLong(estimate);
        return;
      }
      before = latest;
      latest = estimate;
    }
  }

  private boolean isTooLong(BigDecimal position) {
    return !(scale.valueAt(scale.start()) instanceof Number)
        && scale.valueAt(position) == null
        && position.signum() > 0;
  }

  /** Goes on from {@code from} until the sides differ, and returns whether they did. */
  private boolean leave(BigDecimal from, BigDecimal direction) {
    boolean level = true;
    for (long steps = 1;
        steps <= NEARBY || (level && steps < Integer.MAX_VALUE);
        steps += steps < NEARBY ? 1 : steps) {
      BigDecimal difference = visit(from.add(direction.multiply(BigDecimal.valueOf(steps))));
      if (difference != null && difference.signum() != 0) {
        return true;
      }
      level = difference != null;
    }
    return false;
  }

  private List<BigDecimal> around() {
    BigDecimal previous = known.firstKey();
    for (BigDecimal position : List.copyOf(known.keySet())) {
      if (signAt(position) == 0) {
        return withNeighbours(position);
      } else if (signAt(position) != signAt(previous)) {
        return between(previous, position);
      }
      previous = position;
    }
    return List.of();
  }

  private int signAt(BigDecimal position) {
    return Objects.requireNonNull(known.get(position)).signum();
  }

  private List<BigDecimal> withNeighbours(BigDecimal level) {
    leave(level, unit);
    leave(level, unit.negate());
    List<BigDecimal> found = new ArrayList<>(List.of(level));
    for (Set<BigDecimal> side :
        List.of(
            known.headMap(level, false).descendingKeySet(), known.tailMap(level, false).keySet())) {
      side.stream().filter(position -> signAt(position) != 0).findFirst().ifPresent(found::add);
    }
    return found;
  }

  private List<BigDecimal> between(BigDecimal low, BigDecimal high) {
    BigDecimal middle = low.add(high).divide(TWO, unit.scale(), RoundingMode.FLOOR);
    if (known.containsKey(middle) || middle.compareTo(low) < 0 || visit(middle) == null) {
      return List.of(low, high);
    } else if (signAt(middle) == 0) {
      return withNeighbours(middle);
    }
    return signAt(middle) == signAt(low) ? between(middle, high) : between(low, middle);
  }
}
