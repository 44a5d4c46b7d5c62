package dev.statecheck.checker.internal.value.solve;

import dev.statecheck.checker.internal.value.instrument.hooks.Relation;
import dev.statecheck.checker.internal.value.instrument.hooks.ValueUse;
import java.math.BigDecimal;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One comparison that the code made, of two plain values.
 *
 * @param context stands for the fields that were read just before, which tell the uses of a helper
 *     apart
 * @param held stands for the comparisons that have held so far in its step
 * @param step the number of the step in its run
 */
public record MadeComparison(
    ValueUse.Compare use,
    Relation relation,
    Object left,
    Object right,
    long context,
    long held,
    int step) {
  /** The outcome of {@link Relation#BLANK} for a text that has only white space. */
  static final int ONLY_SPACE = 2;

  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,18}(\\.\\d{1,9})?");

  static boolean isNumber(Object value) {
    return value instanceof String text && NUMBER.matcher(text).matches();
  }

  /** The sign for an order, and otherwise 1 if it holds and 0 if not. */
  int outcome() {
    if (relation.isOrder()) {
      return sign();
    } else if (relation == Relation.BLANK && !left.equals("") && left.toString().isBlank()) {
      return ONLY_SPACE;
    }
    return holds() ? 1 : 0;
  }

  Set<Integer> possibleOutcomes() {
    return relation.isOrder()
        ? Set.of(-1, 0, 1)
        : relation == Relation.BLANK ? Set.of(0, 1, ONLY_SPACE) : Set.of(0, 1);
  }

  /** Which way the code goes on from it. */
  boolean holds() {
    return switch (relation) {
      case EQUAL, MEMBER -> left.equals(right);
      case LEVEL -> sign() == 0;
      case BELOW -> sign() < 0;
      case ABOVE -> sign() > 0;
      case ORDER, MATCHES, UNASKED -> false;
      case INSTANCE_OF -> ((Class<?>) right).isAssignableFrom((Class<?>) left);
      case EQUAL_IGNORING_CASE -> left.toString().equalsIgnoreCase(right.toString());
      case STARTS_WITH -> left.toString().startsWith(right.toString());
      case ENDS_WITH -> left.toString().endsWith(right.toString());
      case CONTAINS, SPLITS -> left.toString().contains(right.toString());
      case BLANK -> left.toString().isBlank();
      case NUMBER -> isNumber(left);
      case DIGIT -> Character.isDigit(codePoint());
      case LETTER -> Character.isLetter(codePoint());
      case UPPER_CASE -> Character.isUpperCase(codePoint());
      case LOWER_CASE -> Character.isLowerCase(codePoint());
      case WHITE_SPACE -> Character.isWhitespace(codePoint());
    };
  }

  private int codePoint() {
    return left instanceof Character character ? character : ((Number) left).intValue();
  }

  private int sign() {
    BigDecimal difference = difference();
    return difference != null
        ? difference.signum()
        : Integer.signum(left.toString().compareTo(right.toString()));
  }

  /** The left less the right; null unless both are numbers, times or the like. */
  @Nullable BigDecimal difference() {
    BigDecimal one = Scale.positionOf(left);
    BigDecimal other = Scale.positionOf(right);
    return one == null || other == null ? null : one.subtract(other);
  }

  Object operand(boolean onLeft) {
    return onLeft ? left : right;
  }
}
