package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.FairSetting;
import dev.statecheck.checker.internal.spec.Liveness;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.model.internal.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out which fairness settings would rule out a run that breaks a {@code leadsTo}. */
final class FairnessAdvice {
  private static final int MAX_SETTINGS = 3;

  private final Semantics semantics;
  private final Liveness property;

  /** The steps that repeat; none if the run stops. */
  private final List<Step> loop;

  /** For each configuration in which the run stays, the steps that are possible there. */
  private final List<List<Step>> possible;

  private final Set<Object> states = new HashSet<>();

  /** {@code run} begins with its start, and its last {@code loop} steps repeat. */
  FairnessAdvice(Semantics semantics, Liveness property, List<Step> run, int loop) {
    this.semantics = semantics;
    this.property = property;
    this.loop = run.subList(run.size() - loop, run.size());
    List<Configuration> ends =
        run.subList(run.size() - Math.max(1, loop), run.size()).stream()
            .map(step -> Objects.requireNonNull(step.to()))
            .toList();
    this.possible = ends.stream().map(semantics::effectiveSteps).toList();
    ends.forEach(end -> states.add(Identity.of(end.state())));
  }

  /**
   * The weakest setting of each action that leads out of the run. If some reach the goal at once,
   * only those.
   */
  List<FairSetting> settings() {
    List<FairSetting> direct = settingsFor(step -> property.isMet(stateAfter(step), List.of()));
    return direct.isEmpty()
        ? settingsFor(
            step ->
                !states.contains(Identity.of(stateAfter(step))) || !step.effectChanges().isEmpty())
        : direct;
  }

  private Object stateAfter(Step step) {
    return step.lastState(semantics.spec().wiring);
  }

  private List<FairSetting> settingsFor(Predicate<Step> helps) {
    Map<Kind, List<Step>> byAction = new LinkedHashMap<>();
    possible.stream()
        .flatMap(List::stream)
        .filter(
            step ->
                step.input().isFree() && step.isTransition() && step.hasEnd() && helps.test(step))
        .forEach(
            step ->
                byAction
                    .computeIfAbsent(
                        Kind.ofValue(Objects.requireNonNull(step.action())),
                        unused -> new ArrayList<>())
                    .add(step));
    List<FairSetting> settings = new ArrayList<>();
    byAction.forEach(
        (action, steps) ->
            Stream.of(FairSetting.Strength.values())
                .map(strength -> new FairSetting(action, strength))
                .filter(setting -> rulesOut(setting, steps))
                .findFirst()
                .ifPresent(settings::add));
    return settings.stream().limit(MAX_SETTINGS).toList();
  }

  /** Whether the run puts off for ever an obligation that one of {@code helping} would meet. */
  private boolean rulesOut(FairSetting setting, List<Step> helping) {
    Set<Object> putOff = obligations(setting, helping);
    putOff.removeAll(obligations(setting, loop));
    if (setting.strength() != FairSetting.Strength.STRONG) {
      possible.forEach(steps -> putOff.retainAll(obligations(setting, steps)));
    }
    return !putOff.isEmpty();
  }

  private static Set<Object> obligations(FairSetting setting, List<Step> steps) {
    return steps.stream()
        .map(step -> Fairness.obligationOf(setting, step))
        .filter(Objects::nonNull)
        .collect(Collectors.toCollection(HashSet::new));
  }
}
