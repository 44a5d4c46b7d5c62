package dev.statecheck.checker.internal.value.instrument.hooks;

/** What a comparison asks of its two operands. */
public enum Relation {
  /** {@code equals}, or {@code ==} on primitives. */
  EQUAL,
  /** An order, of which the code only asks whether it is level. */
  LEVEL,
  /** An order, of which the code asks {@code <} or {@code >=}. */
  BELOW,
  /** An order, of which the code asks {@code >} or {@code <=}. */
  ABOVE,
  /** An order on which no branch depends directly, as in {@code Math.max}. */
  ORDER,
  /** The right is an element of the left, one of its keys, or the name of one of its constants. */
  MEMBER,
  /** The code adds or removes an element, and does not ask whether it was there. */
  UNASKED,
  INSTANCE_OF,
  EQUAL_IGNORING_CASE,
  STARTS_WITH,
  ENDS_WITH,
  CONTAINS,
  /** The right is a separator, as a regular expression. */
  SPLITS,
  MATCHES,
  // These have one operand.
  BLANK,
  NUMBER,
  DIGIT,
  LETTER,
  UPPER_CASE,
  LOWER_CASE,
  WHITE_SPACE;

  /** Whether less, equal and greater are all worth trying. */
  public boolean isOrder() {
    return this == BELOW || this == ABOVE || this == ORDER;
  }

  public boolean isOnCharacter() {
    return compareTo(DIGIT) >= 0;
  }
}
