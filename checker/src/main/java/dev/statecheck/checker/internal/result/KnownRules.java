package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.rules.Rule;
import dev.statecheck.checker.internal.rules.Rules;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rules whose findings a result can hold. */
public final class KnownRules {
  private KnownRules() {}

  /** In the order in which findings are listed. */
  public static List<RuleId> all() {
    // These are checked by tools, after the search.
    Stream<RuleId> later =
        Stream.of(RuleId.NONCONFORMANCE, RuleId.UNAPPROVED_BEHAVIOUR, RuleId.UNREACHED_BRANCH);
    return Stream.concat(Rules.ALL.stream().map(Rule::id), later).sorted().toList();
  }

  /** Those that the search applies to this spec. */
  public static List<RuleId> checkedFor(SpecModel spec) {
    return Rules.ALL.stream().filter(rule -> rule.appliesTo(spec)).map(Rule::id).sorted().toList();
  }

  public static RuleId named(String id) {
    return all().stream()
        .filter(rule -> rule.id().equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                new SpecException(
                    "There is no rule \"%s\". The rules are: %s."
                        .formatted(
                            id, all().stream().map(RuleId::id).collect(Collectors.joining(", ")))));
  }
}
