package dev.statecheck.checker.internal.spec;

import java.util.Comparator;

/**
 * What tells one finding from another: a spec has at most one for each.
 *
 * @param variant which of a subject's faults it is, such as {@code throws java.io.IOException};
 *     empty if the rule does not tell them apart
 */
public record FindingKey(RuleId rule, String subject, String variant)
    implements Comparable<FindingKey> {
  private static final Comparator<FindingKey> ORDER =
      Comparator.comparing(FindingKey::rule)
          .thenComparing(FindingKey::subject)
          .thenComparing(FindingKey::variant);

  public FindingKey(RuleId rule, String subject) {
    this(rule, subject, "");
  }

  /** The variant of a finding about {@code error}. A message may hold data, so it is left out. */
  public static String throwing(Throwable error) {
    Class<?> type = error.getClass();
    return "throws " + (type.isAnonymousClass() ? type.getSuperclass() : type).getName();
  }

  /** The key that stands for every variant of the subject. */
  public FindingKey withoutVariant() {
    return new FindingKey(rule, subject);
  }

  @Override
  public int compareTo(FindingKey other) {
    return ORDER.compare(this, other);
  }
}
