package dev.statecheck.junit.internal.checks;

import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Site;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A step as a list of things that must be equal in the checker and in the live store. */
final class StepComparison {
  /** Compared by {@code key}, because two different values can read the same. */
  private record Fact(String text, Object key) {}

  private final Wiring wiring;
  private final List<Fact> facts = new ArrayList<>();

  StepComparison(Wiring wiring, Step step) {
    this.wiring = wiring;
    step.occurrences().forEach(this::add);
    // A feature that stops cancels its timers in no fixed order.
    step.all(Occurrence.TimerCancelled.class).stream()
        .sorted(Comparator.comparing(timer -> timer.instance() + Text.of(timer.task().action())))
        .forEach(timer -> add(timer.instance(), "cancels the timer for %s", timer.task().action()));
    add(-1, "ends in %s", step.lastState(wiring));
  }

  boolean areSameAs(StepComparison other) {
    return keys().equals(other.keys());
  }

  List<String> lines() {
    return facts.stream().map(Fact::text).toList();
  }

  private List<Object> keys() {
    return facts.stream().map(Fact::key).toList();
  }

  private void add(Occurrence occurrence) {
    int instance = occurrence.instance();
    if (occurrence instanceof Occurrence.Started started) {
      add(instance, "starts in %s", started.state());
    } else if (occurrence instanceof Occurrence.Stopped) {
      add(instance, "stops");
    } else if (occurrence instanceof Occurrence.Handled handled) {
      add(instance, "%s → %s", handled.action(), handled.to());
      handled.commands().forEach(command -> add(instance, "returns %s", command));
    } else if (occurrence instanceof Occurrence.Ignored ignored) {
      add(instance, "ignores %s", ignored.action());
    } else if (occurrence instanceof Occurrence.EffectStarted effect) {
      note(instance, "runs " + effect.site(), effect.site());
    } else if (occurrence instanceof Occurrence.CleanedUp effect) {
      note(instance, "cleans up " + effect.site(), effect.site());
    } else if (occurrence instanceof Occurrence.Called called) {
      note(instance, "calls " + called.call(), called.call().identity());
    } else if (occurrence instanceof Occurrence.TimerStarted timer) {
      // An effect may add jitter to a delay of its own, so only a declared one is compared.
      if (timer.site().cause() instanceof Site.Cause.Timer) {
        add(instance, "starts a timer of %s for %s", timer.task().delay(), timer.task().action());
      } else {
        add(instance, "starts a timer for %s", timer.task().action());
      }
    } else if (occurrence instanceof Occurrence.Queued queued) {
      add(instance, "queues %s", queued.task().action());
    } else if (occurrence instanceof Occurrence.Held held) {
      add(instance, "puts %s in a channel", held.message());
    } else if (occurrence instanceof Occurrence.Read read) {
      add(instance, "reads %s as %s", read.peer().toString(), read.states());
    } else if (occurrence instanceof Occurrence.CommandDropped dropped) {
      add(instance, "runs nothing for %s", dropped.command());
    } else if (LiveRules.errorOf(occurrence) != null) {
      Class<?> type = Objects.requireNonNull(LiveRules.errorOf(occurrence)).getClass();
      note(-1, "throws " + type.getSimpleName(), type);
    }
  }

  private void add(int instance, String format, Object... values) {
    note(
        instance,
        format.formatted(Stream.of(values).map(Text::of).toArray()),
        List.of(format, Identity.loosely(values)));
  }

  private void note(int instance, String text, Object key) {
    String who =
        wiring.composed() && instance >= 0 ? wiring.instances().get(instance).label() + ": " : "";
    facts.add(new Fact(who + text, List.of(instance, key)));
  }
}
