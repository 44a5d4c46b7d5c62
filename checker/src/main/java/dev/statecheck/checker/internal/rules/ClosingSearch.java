package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.environment.EffectHistory;
import dev.statecheck.checker.internal.environment.EffectOutcome;
import dev.statecheck.checker.internal.environment.Handles;
import dev.statecheck.checker.internal.semantics.LocalInput;
import dev.statecheck.checker.internal.semantics.LocalStep;
import dev.statecheck.checker.internal.semantics.PurityCheck;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.CallRule;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.LocalConfiguration;
import dev.statecheck.checker.internal.step.Memory;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.RunningEffects;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.model.internal.Instance;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Shows the rules what closing the store does, and what the stages that complete after it still
 * run. Effects end independently of each other, so only those in which a rule has an interest are
 * followed, and configurations that agree on those are closed once. For one thread.
 */
public final class ClosingSearch {
  private static final int MAX_STEPS = 20_000;

  private final Semantics semantics;
  private final SpecModel spec;
  private final Checks checks;
  private final boolean subscriptionFails;
  private final Map<RunningEffect, Boolean> mattering = new HashMap<>();
  private final Set<Object> closed = new HashSet<>();

  public ClosingSearch(Semantics semantics, Checks checks) {
    this.semantics = semantics.withoutBounds();
    this.spec = semantics.spec();
    this.checks = checks;
    this.subscriptionFails =
        IntStream.range(-1, spec.wiring.instances().size())
            .anyMatch(instance -> !semantics.sources().closeFailures(instance).isEmpty());
  }

  /** Whether closing can show a rule anything while an instance has this under way. */
  public boolean matters(RunningEffects work) {
    return subscriptionFails
        || !spec.closes.isEmpty()
        || work.all().stream().anyMatch(this::matters);
  }

  private boolean matters(RunningEffect run) {
    Boolean known = mattering.get(run);
    if (known == null) {
      // A run that listens can come back to itself, so it is not followed alone.
      known =
          run.tasks().stream().anyMatch(Task.Listening.class::isInstance)
              || mayHaveHandles(run)
              || (canRunCode(run) && showsSomething(run));
      mattering.put(run, known);
    }
    return known;
  }

  private boolean mayHaveHandles(RunningEffect run) {
    return !spec.closes.isEmpty()
        && (canRunCode(run)
            || !Handles.givenTo(EffectHistory.of(run)).isEmpty()
            || run.tasks().stream()
                .anyMatch(
                    task ->
                        task instanceof Task.Unanswered waiting
                            && spec.closesOf(waiting.call().key()) != null));
  }

  private static boolean canRunCode(RunningEffect run) {
    EffectOutcome last = EffectHistory.of(run).outcome();
    return last.hasCleanUps() || last.hasCallbacks();
  }

  /** Follows {@code run} alone through its end and its completions. */
  private boolean showsSomething(RunningEffect run) {
    RunningEffects alone = RunningEffects.of(List.of(), List.of(run));
    List<LocalInput> inputs =
        run.alive()
            ? List.of(new LocalInput.Leave())
            : completions(alone).stream().map(Semantics::localInput).toList();
    for (LocalInput input : inputs) {
      for (LocalStep step :
          semantics.localSteps(
              spec.wiring.instances().get(run.instance()),
              new LocalConfiguration(null, alone),
              input,
              null,
              PurityCheck.NONE)) {
        if (step.to() == null
            || step.occurrences().stream().anyMatch(checks::needStepWith)
            || step.occurrences().stream().anyMatch(one -> Memory.isRemembered(spec, one))
            || matters(step.to().work())) {
          return true;
        }
      }
    }
    return false;
  }

  /** A reply cannot arrive any more, since the subscriptions are closed. */
  private List<Input> completions(RunningEffects work) {
    List<Input> inputs = new ArrayList<>();
    if (work.unanswered(MethodKey::returnsStage) > 0
        || work.all().stream().anyMatch(run -> EffectHistory.of(run).outcome().hasCallbacks())) {
      semantics.inputs().forEachAnswer(work, inputs::add);
    }
    inputs.removeIf(input -> !(input instanceof Input.Completion));
    return inputs;
  }

  /** Whether the states decide if closing breaks a rule, and not only what a finding is called. */
  public boolean dependsOnStates() {
    return subscriptionFails
        || spec.callRules.stream().anyMatch(CallRule.OnlyWhen.class::isInstance);
  }

  /** Whether no configuration that closes like {@code from} has been asked about. */
  public boolean isNew(Configuration from) {
    return closed.add(key(from));
  }

  /** All that the rules can see of closing from here. */
  private Object key(Configuration from) {
    List<Object> key = new ArrayList<>(List.of(from.memory().withoutMonitors()));
    for (Instance instance : spec.wiring.instances()) {
      LocalConfiguration local = from.locals().get(instance.index());
      Object state = local.state();
      // Findings are named after the kind of state.
      key.add(
          state != null && matters(local.work())
              ? instance.definition().states().indexOf(state)
              : -1);
      local.work().all().stream().filter(this::matters).forEach(key::add);
    }
    for (CallRule rule : spec.callRules) {
      if (rule instanceof CallRule.OneAtATime) {
        key.add(CallsRule.unanswered(spec, rule, from));
      } else if (rule instanceof CallRule.OnlyWhen when) {
        key.add(holds(when, from));
      }
    }
    return key;
  }

  private static Object holds(CallRule.OnlyWhen when, Configuration from) {
    try {
      return when.allowed().holds(from.state());
    } catch (SpecException metAgainIfTheCallIsMade) {
      return "throws";
    }
  }

  /** Gives {@code each} the runs that begin with closing, shortest first, until it returns true. */
  private void search(Configuration from, Predicate<List<Step>> each) {
    ArrayDeque<List<Step>> runs = new ArrayDeque<>();
    semantics.closingSteps(from).forEach(step -> runs.add(List.of(step)));
    Set<Configuration> seen = new HashSet<>();
    for (int count = 0; !runs.isEmpty() && !each.test(runs.element()); count++) {
      List<Step> run = runs.remove();
      Configuration to = run.get(run.size() - 1).to();
      if (count == MAX_STEPS) {
        Occurrence endless =
            new Occurrence.Unmodelled(
                0,
                "effects go on in over " + Text.number(MAX_STEPS) + " ways after the store closes",
                "Chain fewer calls on one another, and let the feature's states drive them.",
                spec.location);
        boolean unused =
            each.test(
                List.of(
                    new Step(
                        from, run.get(0).input(), null, List.of(endless), List.of(), null, null)));
        return;
      }
      if (to == null || !seen.add(to)) {
        continue;
      }
      for (LocalConfiguration local : to.locals()) {
        List<RunningEffect> followed = local.work().all().stream().filter(this::matters).toList();
        for (Input input : completions(RunningEffects.of(List.of(), followed))) {
          semantics.steps(
              to,
              input,
              PurityCheck.NONE,
              step -> runs.add(Stream.concat(run.stream(), Stream.of(step)).toList()));
        }
      }
    }
  }

  /** Checks closing from the configuration of {@code node}. */
  public void check(int node, Configuration from, RuleRunner rules) {
    search(
        from,
        run -> {
          rules.closing(node, run);
          return false;
        });
  }

  /** What closing from a configuration breaks. */
  public Set<FindingKey> findings(Configuration from) {
    RuleRunner rules = new RuleRunner(checks, node -> 0);
    check(0, from, rules);
    return rules.observations().findings().keySet();
  }

  /** The fewest steps, closing first, that show the finding; empty if none do. */
  public List<Step> stepsTo(FindingKey finding, Configuration from) {
    RuleRunner rules = new RuleRunner(checks, node -> 0);
    List<Step> steps = new ArrayList<>();
    search(
        from,
        run -> {
          rules.closing(0, run);
          return rules.observations().findings().containsKey(finding) && steps.addAll(run);
        });
    return steps;
  }
}
