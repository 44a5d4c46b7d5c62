package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.ObjectEvent;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Reaction;
import java.util.ArrayList;
import java.util.List;

/** Some reachable state handles each declared action. */
final class UnusedActionRule implements Rule {
  @Override
  public RuleId id() {
    return RuleId.UNUSED_ACTION;
  }

  @Override
  public void addChecks(Semantics semantics, Checks checks) {
    DeclaredItems declared = checks.declaredItems();
    checks.wholeGraph(
        (graph, out) ->
            declared
                .neverSeen(graph.observations())
                .filter(
                    item ->
                        item.sort() == DeclaredItems.Sort.ACTION
                            && !ObjectEvent.class.isAssignableFrom(item.kind().type()))
                .filter(item -> !semantics.sources().neverDelivers(item.kind()))
                .forEach(
                    item ->
                        out.withoutTrace(
                            finding(
                                semantics.spec(), item, declared.items(), graph.observations()))));
  }

  @Override
  public boolean followsFrom(
      SpecModel spec, FindingData finding, FindingData earlier, boolean sameTrace) {
    String subject = finding.subject();
    int dot = spec.wiring.composed() ? subject.lastIndexOf('.') + 1 : 0;
    return earlier.rule() == RuleId.UNHANDLED_ACTION
        && earlier.subject().startsWith(subject.substring(0, dot))
        && earlier.subject().endsWith("/" + subject.substring(dot));
  }

  private FindingData finding(
      SpecModel spec, DeclaredItems.Item item, List<DeclaredItems.Item> items, Observations seen) {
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
    boolean neverArrives = handledIn.stream().anyMatch(seen.used::get);
    String message = "No reachable state handles " + item.subject();
    String help = "add .on(" + item.kind().source() + ", …) to a state, or remove the action";
    if (spec.kind().refusesActions() || seen.refused.get(items.indexOf(item))) {
      message = item.subject() + " is refused in every reachable state";
      help = "check its guard, give the spec the .values(…) that it needs, or remove the action";
    } else if (neverArrives) {
      message = item.subject() + " never arrives in a state that handles it";
      help = "add the timer, effect, sender or .replies(…) that produces it, or remove the action";
    }
    FindingData finding =
        FindingData.of(id(), item.subject(), message + seen.within(), help, item.location());
    return handledIn.isEmpty() || neverArrives
        ? finding
        : finding.causedBy(
            new FindingKey(RuleId.UNREACHABLE_STATE, items.get(handledIn.get(0)).subject()));
  }
}
