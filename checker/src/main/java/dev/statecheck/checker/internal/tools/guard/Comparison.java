package dev.statecheck.checker.internal.tools.guard;

import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Kind;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One test of a fact. It is false where the fact is missing, or cannot be compared in this way.
 *
 * @param operand a constant, or an {@link OtherFact}
 */
record Comparison(String fact, Operator operator, @Nullable Object operand) {
  record OtherFact(String name) {}

  enum Operator {
    EQUAL("="),
    UNEQUAL("≠"),
    LESS("<"),
    AT_MOST("≤"),
    MORE(">"),
    AT_LEAST("≥"),
    /** The operand is a {@link Comparison#kindOf}. */
    IS("is"),
    IS_NOT("is not"),
    HAS("has"),
    LACKS("lacks");

    final String text;

    Operator(String text) {
      this.text = text;
    }
  }

  boolean holds(Map<String, ? extends @Nullable Object> facts) {
    if (!facts.containsKey(fact)
        || (operand instanceof OtherFact other && !facts.containsKey(other.name))) {
      return false;
    }
    Object left = facts.get(fact);
    Object right = operand instanceof OtherFact other ? facts.get(other.name) : operand;
    Integer order = order(left, right);
    boolean equal = order == null ? Objects.equals(left, right) : order == 0;
    Collection<?> members = members(left);
    return switch (operator) {
      case EQUAL -> equal;
      case UNEQUAL -> !equal;
      case LESS -> order != null && order < 0;
      case AT_MOST -> order != null && order <= 0;
      case MORE -> order != null && order > 0;
      case AT_LEAST -> order != null && order >= 0;
      case IS -> kindOf(left).equals(right);
      case IS_NOT -> !kindOf(left).equals(right);
      case HAS -> members != null && has(members, right);
      case LACKS -> members != null && !has(members, right);
    };
  }

  /** A collection's own {@code contains} may throw at a null, or at a value of another type. */
  private static boolean has(Collection<?> members, @Nullable Object wanted) {
    return members.stream().anyMatch(member -> Objects.equals(member, wanted));
  }

  /** A collection's elements or a map's keys; null for anything else. */
  static @Nullable Collection<?> members(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.keySet();
    }
    return value instanceof Collection<?> collection ? collection : null;
  }

  static String kindOf(@Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      return optional.isPresent() ? "present" : "empty";
    }
    Collection<?> members = members(value);
    if (members != null) {
      return members.isEmpty() ? "empty" : "not empty";
    }
    return value == null ? "null" : Kind.ofValue(value).name();
  }

  /** As {@code compareTo}, for two numbers, durations, instants or dates; otherwise null. */
  static @Nullable Integer order(@Nullable Object left, @Nullable Object right) {
    if (left instanceof Integer a && right instanceof Integer b) {
      return a.compareTo(b);
    } else if (left instanceof Duration a && right instanceof Duration b) {
      return a.compareTo(b);
    } else if (left instanceof Instant a && right instanceof Instant b) {
      return a.compareTo(b);
    } else if (left instanceof LocalDate a && right instanceof LocalDate b) {
      return a.compareTo(b);
    }
    return isFinite(left) && isFinite(right)
        ? new BigDecimal(String.valueOf(left)).compareTo(new BigDecimal(String.valueOf(right)))
        : null;
  }

  private static boolean isFinite(@Nullable Object value) {
    return value instanceof Number number
        && Shape.isJdks(number.getClass())
        && Double.isFinite(number.doubleValue());
  }

  @Override
  public String toString() {
    if (operator == Operator.EQUAL && operand instanceof Boolean truth) {
      return truth ? fact : "not " + fact;
    }
    return fact + " " + operator.text + " " + operandText();
  }

  private String operandText() {
    if (operand instanceof OtherFact other) {
      return other.name;
    }
    boolean kind = operator == Operator.IS || operator == Operator.IS_NOT;
    return kind ? String.valueOf(operand) : Text.of(operand);
  }
}
