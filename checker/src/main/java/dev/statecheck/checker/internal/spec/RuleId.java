package dev.statecheck.checker.internal.spec;

import dev.statecheck.checker.SpecException;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The rules, in the order in which findings are listed. */
public enum RuleId {
  IMPOSSIBLE_STATE("A reachable state breaks an invariant, or its constructor rejects it."),
  UNHANDLED_ACTION("An action can arrive in a state that neither handles nor ignores it."),
  UNHANDLED_COMMAND("A handler returns a command that nothing runs."),
  CALL_RULE("A rule on the calls to the environment is broken."),
  EXCEPTION("A handler or effect throws, returns null, or dispatches for ever."),
  IMPURE("A handler or effect acts in two ways on one input, or mutates its state."),
  DEAD_END("From a reachable state that is not terminal, no input ever changes the state."),
  LEADS_TO("A fair run never gets to what a leadsTo property promises."),
  UNREACHABLE_STATE("A declared state is never reached."),
  UNUSED_ACTION("No reachable state handles a declared action."),
  DIRTY_REFUSAL("A mutable object refuses a call, but has changed all the same."),
  HIDDEN_STATE("A mutable object acts in two ways from what looks like one state."),
  NONCONFORMANCE("Another implementation does not do as the feature does."),
  UNAPPROVED_BEHAVIOUR("The behaviour differs from the approved table.");

  private final String description;

  RuleId(String description) {
    this.description = description;
  }

  /** The ten rules that exploring any feature applies. */
  public static List<RuleId> explored() {
    return List.copyOf(EnumSet.range(IMPOSSIBLE_STATE, UNUSED_ACTION));
  }

  public static RuleId named(String id) {
    return Stream.of(values())
        .filter(rule -> rule.id().equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                new SpecException(
                    "There is no rule \"%s\". The rules are: %s."
                        .formatted(
                            id,
                            Stream.of(values())
                                .map(RuleId::id)
                                .collect(Collectors.joining(", ")))));
  }

  /** Such as {@code dead-end}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public String description() {
    return description;
  }
}
