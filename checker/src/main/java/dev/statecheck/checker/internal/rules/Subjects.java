package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Wiring;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How findings name states and actions: in a composition, after their feature. */
record Subjects(Wiring wiring) {
  Definition feature(int instance) {
    return wiring.instances().get(instance).definition();
  }

  String state(int instance, @Nullable Object state) {
    return wiring.prefix(feature(instance))
        + (state == null ? "stopped" : feature(instance).states().nameOf(state));
  }

  String action(int instance, Object action) {
    return feature(instance).actions().nameOf(action);
  }

  /** Such as {@code Loading/Fetched}. */
  String stateAndAction(int instance, @Nullable Object state, Object action) {
    return state(instance, state) + "/" + action(instance, action);
  }

  /** The state and action that set off the effect at {@code index}. */
  String causeOfEffect(Step step, int index) {
    Occurrence.Handled handled = step.lastTransitionBefore(index);
    if (handled != null) {
      return stateAndAction(handled.instance(), handled.from(), handled.action());
    }
    int instance = step.occurrences().get(index).instance();
    if (step.input() instanceof Input.Close) {
      return causeOfClosing(step, index);
    }
    String input =
        step.input() instanceof Input.Answer answer
                && answer.pending().task() instanceof Task.OfCall waiting
            ? waiting.call().method()
            : "start";
    if (step.occurrences().subList(0, index).stream().anyMatch(Occurrence.Died.class::isInstance)) {
      input = Input.Restart.NAME;
    }
    return state(instance, step.statesAt(index, wiring)[instance]) + "/" + input;
  }

  /**
   * Named after the block of the clean-up, which is the same in whatever state the store closes.
   */
  @SuppressWarnings("ReferenceEquality") // Two sites may share a line.
  private String causeOfClosing(Step step, int index) {
    Occurrence occurrence = step.occurrences().get(index);
    Location location =
        occurrence instanceof Occurrence.EffectFailed failed
            ? failed.location()
            : occurrence instanceof Occurrence.Impure impure ? impure.location() : Location.UNKNOWN;
    Definition feature = feature(occurrence.instance());
    return feature.sites().stream()
        .filter(site -> site.location() == location)
        .flatMap(site -> Stream.ofNullable(site.block()))
        .map(block -> wiring.prefix(feature) + block.kind().name() + "/close")
        .findFirst()
        .orElse("close");
  }

  String handler(Occurrence.HandlerFailed failed) {
    return "The handler of %s in %s"
        .formatted(
            action(failed.instance(), failed.action()), state(failed.instance(), failed.state()));
  }

  /** Such as {@code the bound "up to 5 s"}. */
  static String bounds(Set<String> names) {
    return (names.size() == 1 ? "the bound " : "the bounds ")
        + names.stream().map(name -> '"' + name + '"').collect(Collectors.joining(", "));
  }

  static String capitalised(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }
}
