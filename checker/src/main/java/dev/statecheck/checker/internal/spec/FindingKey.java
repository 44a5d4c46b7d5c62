package dev.statecheck.checker.internal.spec;

/** What tells one finding from another: a spec has at most one for each rule and subject. */
public record FindingKey(RuleId rule, String subject) implements Comparable<FindingKey> {
  @Override
  public int compareTo(FindingKey other) {
    return rule == other.rule ? subject.compareTo(other.subject) : rule.compareTo(other.rule);
  }
}
