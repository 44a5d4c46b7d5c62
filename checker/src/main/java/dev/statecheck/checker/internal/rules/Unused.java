package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.spec.Condition;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Reaction;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** The rules about what never happens. They can only speak of a graph that was explored whole. */
final class Unused {
  private final SpecModel spec;
  private final List<DeclaredItems.Item> items;
  private final Observations observations;

  Unused(SpecModel spec, DeclaredItems declaredItems, Observations observations) {
    this.spec = spec;
    this.items = declaredItems.items();
    this.observations = observations;
  }

  /** The states that lie only beyond the bound on unanswered calls. */
  List<Gap> hiddenByDefaultBound() {
    return notUsed(observations.pastCalls)
        .filter(item -> item.sort() != DeclaredItems.Sort.ACTION && spec.hasDefaultBound())
        .map(
            item ->
                new Gap(
                    "every way into "
                        + item.subject()
                        + " has more than 2 unanswered calls of one method",
                    "allow more with .maxUnanswered("
                        + (spec.maxUnanswered() + 1)
                        + "), or as many as it takes",
                    item.location()))
        .toList();
  }

  /** What was seen only on steps that a bound cut, and so was neither checked nor called unused. */
  List<String> beyondBounds() {
    BitSet past = (BitSet) observations.pastBound.clone();
    past.or(observations.pastCalls);
    return notUsed(past).map(DeclaredItems.Item::subject).toList();
  }

  private Stream<DeclaredItems.Item> notUsed(BitSet among) {
    return among.stream().filter(item -> !observations.used.get(item)).mapToObj(items::get);
  }

  List<FindingData> findings() {
    String within = observations.cuts.isEmpty() ? "" : " within the bounds";
    List<FindingData> findings = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      if (!observations.used.get(i)
          && !observations.pastBound.get(i)
          && !observations.pastCalls.get(i)) {
        DeclaredItems.Item item = items.get(i);
        findings.add(
            item.sort() == DeclaredItems.Sort.ACTION
                ? unused(item, within)
                : unreachable(item, within));
      }
    }
    for (int i = 0; i < spec.reachable.size(); i++) {
      Condition wanted = spec.reachable.get(i);
      if (!observations.witnessed.get(i)) {
        findings.add(
            FindingData.of(
                RuleId.UNREACHABLE_STATE,
                wanted.name(),
                "No reachable state satisfies \"" + wanted.name() + "\"" + within,
                "add the steps or values that lead there; until then, rules about such states prove nothing",
                wanted.location()));
      }
    }
    return findings;
  }

  private static FindingData unreachable(DeclaredItems.Item item, String within) {
    return FindingData.of(
        RuleId.UNREACHABLE_STATE,
        item.subject(),
        item.subject() + " is never reached" + within,
        "add a handler that leads to it, give the spec the .values(…) that one needs, or remove it",
        item.location());
  }

  private FindingData unused(DeclaredItems.Item item, String within) {
    Definition feature = item.feature();
    int action = feature.actions().leaves().indexOf(item.kind());
    List<Integer> handledIn = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      DeclaredItems.Item state = items.get(i);
      if (state.sort() == DeclaredItems.Sort.STATE && state.feature() == feature) {
        Reaction reaction =
            feature.reaction(feature.states().leaves().indexOf(state.kind()), action);
        if (reaction != null && reaction.handler() != null) {
          handledIn.add(i);
        }
      }
    }
    boolean neverArrives = handledIn.stream().anyMatch(observations.used::get);
    String message = "No reachable state handles " + item.subject();
    String help = "add .on(" + item.kind().source() + ", …) to a state, or remove the action";
    if (feature.reducer() != null || spec.replaysObject) {
      message = item.subject() + " is refused in every reachable state";
      help = "check its guard, give the spec the .values(…) that it needs, or remove the action";
    } else if (neverArrives) {
      message = item.subject() + " never arrives in a state that handles it";
      help = "add the timer, effect, sender or .replies(…) that produces it, or remove the action";
    }
    FindingData finding =
        FindingData.of(
            RuleId.UNUSED_ACTION, item.subject(), message + within, help, item.location());
    return handledIn.isEmpty() || neverArrives
        ? finding
        : finding.causedBy(
            new FindingData.Key(RuleId.UNREACHABLE_STATE, items.get(handledIn.get(0)).subject()));
  }
}
