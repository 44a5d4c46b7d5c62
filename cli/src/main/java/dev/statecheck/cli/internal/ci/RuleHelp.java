package dev.statecheck.cli.internal.ci;

import dev.statecheck.checker.internal.spec.RuleId;
import java.util.List;
import java.util.stream.Stream;

/** What a server's page about a rule says, apart from any one finding. */
record RuleHelp(String id, String description, String help) {

  static List<RuleHelp> all() {
    return Stream.concat(
            Stream.of(RuleId.values())
                .map(rule -> new RuleHelp(rule.id(), rule.description(), help(rule))),
            Stream.of(
                new RuleHelp(
                    CiEntry.INCOMPLETE,
                    "Part of a spec's graph was not explored, so it is not verified.",
                    "Add the bound or raise the limit that the message names."),
                new RuleHelp(
                    CiEntry.NOT_CHECKED,
                    "A spec or an input is broken, so it was not checked at all.",
                    "Mend what the message names, then run statecheck verify again."),
                new RuleHelp(
                    CiEntry.WARNING,
                    "Something in the set-up deserves a look.",
                    "It does not fail the gate. The message gives the fix.")))
        .toList();
  }

  private static String help(RuleId rule) {
    return switch (rule) {
      case IMPOSSIBLE_STATE -> "Follow the trace, and change the handler that builds the state.";
      case UNHANDLED_ACTION -> "Handle the action in that state, or ignore it there on purpose.";
      case UNHANDLED_COMMAND -> "Declare what runs the command, or stop returning it.";
      case CALL_RULE -> "Follow the trace to the call, and keep the feature from making it there.";
      case EXCEPTION -> "Follow the trace to the input, and handle that case without throwing.";
      case IMPURE -> "Move clocks, random numbers and mutable data behind the environment.";
      case DEAD_END -> "Give the state a way out, or mark it as terminal in the spec.";
      case LEADS_TO -> "The trace ends in a state or a loop that can last for ever. Break it.";
      case UNREACHABLE_STATE -> "Add the transition that should lead to the state, or remove it.";
      case UNUSED_ACTION -> "Handle the action in a state that can be reached, or remove it.";
      case DIRTY_REFUSAL -> "Check the call's conditions before changing anything.";
      case HIDDEN_STATE -> "Add the field that decides the behaviour to the observed state.";
      case NONCONFORMANCE -> "Follow the trace, and make the implementation do as the feature.";
      case UNAPPROVED_BEHAVIOUR -> "Review it with statecheck diff, then run statecheck approve.";
    };
  }
}
