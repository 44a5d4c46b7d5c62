package dev.statecheck.cli.internal.ci;

import dev.statecheck.checker.internal.result.KnownRules;
import java.util.List;
import java.util.stream.Stream;

/** What a server's page about a rule says, apart from any one finding. */
record RuleHelp(String id, String description, String help) {

  static List<RuleHelp> all() {
    return Stream.concat(
            KnownRules.all().stream()
                .map(rule -> new RuleHelp(rule.id(), rule.description(), rule.help())),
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
}
