package dev.statecheck.checker.internal.rules;

import java.util.List;

/** The rules that a search applies. */
public final class Rules {
  public static final List<Rule> ALL =
      List.of(
          new ImpossibleStateRule(),
          new ImpossibleStepRule(),
          new MonitorRule(),
          new UnhandledActionRule(),
          new UnhandledCommandRule(),
          new CallsRule(),
          new ExceptionRule(),
          new ImpureRule(),
          new DeadEndRule(),
          new LeadsToRule(),
          new UnreachableStateRule(),
          new UnusedActionRule(),
          new DirtyRefusalRule(),
          new HiddenStateRule(),
          new LeakRule(),
          new ReferenceRule());

  private Rules() {}
}
