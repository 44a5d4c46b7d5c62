package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.CallKey;
import dev.statecheck.checker.internal.spec.CallRule;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Memory;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.model.internal.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Holds the calls of a step against the spec's rules on calls. */
final class CallsRule implements Rule {
  @Override
  public RuleId id() {
    return RuleId.CALL_RULE;
  }

  @Override
  public void addChecks(Semantics semantics, Checks checks) {
    SpecModel spec = semantics.spec();
    for (int i = 0; i < spec.callRules.size(); i++) {
      int number = i;
      CallRule rule = spec.callRules.get(i);
      FindingKey key = new FindingKey(id(), rule.subjectAmong(spec.callRules));
      checks.occurrences(
          Occurrence.Called.class,
          called -> spec.names(rule.method(), called.call().key()),
          (called, step, index, out) -> {
            if (isBroken(spec, number, called, step, index)) {
              out.report(key, () -> finding(rule, key.subject(), called, step));
            }
          });
    }
  }

  private static boolean isBroken(
      SpecModel spec, int number, Occurrence.Called called, Step step, int index) {
    EnvCall call = called.call();
    CallRule rule = spec.callRules.get(number);
    List<Occurrence> earlier = step.occurrences().subList(0, index);
    if (rule instanceof CallRule.OneAtATime) {
      return unansweredLike(call, spec, rule, step, earlier) > 0;
    } else if (rule instanceof CallRule.OnlyWhen when) {
      if (called.site().cause() instanceof Site.Cause.Code code && step.from() != null) {
        return code.unmet().contains(when.allowed().name());
      }
      return !when.allowed().holds(spec.wiring.stateFrom(step.statesAt(index, spec.wiring)));
    }
    Memory before = step.from() == null ? Memory.atStart(spec) : step.from().memory();
    return before.afterCalls(spec, earlier).hasSeen(spec, number, call)
        == (rule instanceof CallRule.AtMostOnce);
  }

  /** How many calls of the rule's method are unanswered, for each group that counts together. */
  static Map<Object, Integer> unanswered(SpecModel spec, CallRule rule, Configuration at) {
    Map<Object, Integer> counts = new HashMap<>();
    at.pending().forEach(pending -> count(spec, rule, pending.task(), 1, counts));
    return counts;
  }

  private static int unansweredLike(
      EnvCall call, SpecModel spec, CallRule rule, Step step, List<Occurrence> earlier) {
    Map<Object, Integer> counts =
        step.from() == null ? new HashMap<>() : unanswered(spec, rule, step.from());
    if (step.input() instanceof Input.Answer answer) {
      count(spec, rule, answer.pending().task(), -1, counts);
    }
    Occurrence.all(Occurrence.Called.class, earlier)
        .forEach(called -> count(spec, rule, called.task(), 1, counts));
    return counts.getOrDefault(rule.groupOf(call), 0);
  }

  private static void count(
      SpecModel spec, CallRule rule, @Nullable Task task, int change, Map<Object, Integer> counts) {
    if (task instanceof Task.Unanswered waiting
        && spec.names(rule.method(), waiting.call().key())) {
      counts.merge(rule.groupOf(waiting.call()), change, Integer::sum);
    }
  }

  private static FindingData finding(
      CallRule rule, String subject, Occurrence.Called called, Step step) {
    MethodKey method = called.call().key();
    String message;
    String help;
    if (rule instanceof CallRule.OneAtATime) {
      message = method + " is called again while an earlier call is unanswered";
      help =
          "stay in a state that waits for the answer; leaving a state does not take its call back";
    } else if (rule instanceof CallRule.OnlyAfter order) {
      message = method + " is called before " + order.earlier().key();
      help = "make the call only from a state that comes after " + order.earlier().key();
    } else if (rule instanceof CallRule.OnlyWhen when) {
      message = method + " is called when \"" + when.allowed().name() + "\" does not hold";
      help = "check the condition in the handler that leads to the call";
    } else {
      message = method + " is called a second time";
      help = "let the state remember that the call was made, so that no path comes back to it";
    }
    if (step.restarts()
        && (rule instanceof CallRule.OneAtATime || rule instanceof CallRule.AtMostOnce)) {
      help =
          "a restart can repeat any call; give it an idempotency key from the state, and check that with a monitor instead";
    }
    if (called.site().cause() instanceof Site.Cause.Code) {
      help =
          "before this call, check a field that says whether it is allowed; set that field at once, not in a task or callback";
    }
    CallKey key = rule.key();
    if (key != null) {
      message += ", for the key " + Text.of(key.valueFor(called.call()));
    }
    if (step.input() instanceof Input.Close) {
      message += "," + Input.Close.WHEN;
      help =
          "a store can close in any state, and its clean-ups then run in that state; move the call out of the clean-up, or allow for that in the rule";
    }
    List<String> details =
        new ArrayList<>(List.of("The rule is at " + rule.method().location() + "."));
    if (!subject.equals(method.name())) {
      details.add(
          "\"%s\" stands for several rules, so to accept this one, name it \"%s\"."
              .formatted(method.name(), subject));
    }
    return FindingData.of(RuleId.CALL_RULE, subject, message, help, called.site().location())
        .withDetails(details);
  }
}
