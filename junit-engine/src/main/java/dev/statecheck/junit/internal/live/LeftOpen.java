package dev.statecheck.junit.internal.live;

import dev.statecheck.checker.internal.spec.Closes;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.model.internal.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;

/** Finds what a store that has closed has left open. */
record LeftOpen(SpecModel spec, Recorder recorder, List<Step> steps) {
  List<Closing.Leak> all() {
    List<Closing.Leak> leaks = new ArrayList<>();
    for (LiveEffect effect : recorder.alive) {
      if (effect.site.endsWithState()) {
        leaks.add(new Closing.Leak(effect.site + " is never cleaned up", effect.site.location()));
      }
    }
    for (LiveTask timer :
        recorder.log.waiting.stream().filter(one -> one.task() instanceof Task.Timer).toList()) {
      String what = "the timer for " + Text.of(timer.action()) + " still runs";
      leaks.add(new Closing.Leak(what, timer.site().location()));
    }
    for (EnvCall call : recorder.unclosed()) {
      leaks.add(new Closing.Leak("the subscription from " + call + " stays open", callerOf(call)));
    }
    leaks.addAll(handles());
    return leaks;
  }

  List<Closing.Leak> handles() {
    SortedMap<String, Closes> open = recorder.openHandles();
    recorder.log.waiting.stream()
        .filter(waiting -> recorder.assumptions().isAnsweredAfterClosing(waiting.task()))
        .forEach(waiting -> open.keySet().removeAll(waiting.owner.handles));
    List<Closing.Leak> leaks = new ArrayList<>();
    open.forEach(
        (name, rule) ->
            leaks.add(
                new Closing.Leak(
                    "<" + name + "> stays open", rule.method().location(), rule.findingKey())));
    return leaks;
  }

  private Location callerOf(EnvCall call) {
    return steps.stream()
        .flatMap(step -> step.all(Occurrence.Called.class).stream())
        .filter(called -> called.call().equals(call))
        .map(called -> called.site().location())
        .findFirst()
        .orElse(spec.wiring.location());
  }
}
