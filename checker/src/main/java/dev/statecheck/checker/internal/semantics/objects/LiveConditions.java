package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.spec.CallRule;
import dev.statecheck.checker.internal.spec.Liveness;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Asks the spec's conditions about a live object, which they are given in place of a replayed one.
 */
final class LiveConditions {
  private LiveConditions() {}

  /** The state of a live object, and what each of the spec's conditions makes of it. */
  static List<Object> looks(SpecModel spec, ObjectRun run) {
    List<Object> answers = new ArrayList<>();
    try {
      Object state = run.state();
      answers.add(state);
      ObjectFeature.showing(
          run.object(),
          () -> {
            Stream.of(spec.invariants, spec.reachable, spec.terminal, spec.bounds)
                .flatMap(List::stream)
                .forEach(condition -> answers.add(condition.holds(state)));
            for (Liveness property : spec.liveness) {
              answers.add(
                  property instanceof Liveness.MonitorSettles || property.isMet(state, List.of()));
              answers.add(property instanceof Liveness.LeadsTo leadsTo && leadsTo.p().holds(state));
            }
            return answers;
          });
    } catch (RuntimeException | AssertionError metAgainByTheSearch) {
      answers.add(metAgainByTheSearch.getClass());
    }
    return answers;
  }

  /**
   * The names of the {@code callsOnlyWhen} conditions on {@code call} that do not hold right now.
   */
  static Set<String> unmet(SpecModel spec, ObjectRun run, EnvCall call) {
    Set<String> unmet = new HashSet<>();
    for (CallRule rule : run.hasObject() ? spec.callRules : List.<CallRule>of()) {
      if (rule instanceof CallRule.OnlyWhen when
          && spec.names(rule.method(), call.key())
          && !ObjectFeature.showing(run.object(), () -> when.allowed().holds(run.state()))) {
        unmet.add(when.allowed().name());
      }
    }
    return unmet;
  }
}
