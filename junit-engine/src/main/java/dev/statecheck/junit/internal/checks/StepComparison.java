package dev.statecheck.junit.internal.checks;

import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.RestartWording;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Site;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A step as a list of things that must be equal in the checker and in the live store. */
final class StepComparison {
  /** Compared by {@code key}, because two different values can read the same. */
  private record Fact(String text, Object key) {}

  private final Wiring wiring;
  private final List<Fact> facts = new ArrayList<>();

  /** Adds the facts of an occurrence, and says whether it has any. */
  private final Occurrence.Visitor<Boolean> collector =
      new Occurrence.Visitor<>(
          started ->
              add(started, started.resumes() ? "resumes in %s" : "starts in %s", started.state()),
          stopped -> add(stopped, "stops"),
          died ->
              note(
                  -1,
                  RestartWording.death(died, false) + ", having saved " + Text.of(died.saved()),
                  List.of(died.point(), Identity.loosely(died.saved()))),
          handled -> addHandled(handled),
          ignored -> add(ignored, "ignores %s", ignored.action()),
          handlerFailed -> addError(handlerFailed.error()),
          effectStarted -> addSite(effectStarted, "runs ", effectStarted.site()),
          cleanedUp -> addSite(cleanedUp, "cleans up ", cleanedUp.site()),
          called -> note(called.instance(), "calls " + called.call(), called.call().identity()),
          timerStarted -> addTimer(timerStarted),
          timerCancelled -> false,
          queued -> add(queued, "queues %s", queued.task().action()),
          commandDropped -> add(commandDropped, "runs nothing for %s", commandDropped.command()),
          sent -> false,
          held -> add(held, "puts %s in a channel", held.message()),
          read -> add(read, "reads %s as %s", read.peer().toString(), read.states()),
          partTaken -> false,
          effectFailed -> addError(effectFailed.error()),
          callbackTaken ->
              note(
                  callbackTaken.instance(),
                  "gives a callback to " + callbackTaken.call(),
                  callbackTaken.call().identity()),
          leaked -> false,
          fatal -> false);

  StepComparison(Wiring wiring, Step step) {
    this.wiring = wiring;
    step.occurrences().forEach(occurrence -> occurrence.accept(collector));
    // A feature that stops cancels its timers in no fixed order.
    step.all(Occurrence.TimerCancelled.class).stream()
        .sorted(Comparator.comparing(timer -> timer.instance() + Text.of(timer.task().action())))
        .forEach(timer -> add(timer, "cancels the timer for %s", timer.task().action()));
    Object last = step.lastState(wiring);
    note(-1, "ends in " + Text.of(last), Identity.loosely(last));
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

  private boolean addHandled(Occurrence.Handled handled) {
    add(handled, "%s → %s", handled.action(), handled.to());
    handled.commands().forEach(command -> add(handled, "returns %s", command));
    return true;
  }

  private boolean addSite(Occurrence occurrence, String verb, Site site) {
    return note(occurrence.instance(), verb + site, site);
  }

  /** An effect may add jitter to a delay of its own, so only a declared one is compared. */
  private boolean addTimer(Occurrence.TimerStarted timer) {
    return timer.site().cause() instanceof Site.Cause.Timer
        ? add(timer, "starts a timer of %s for %s", timer.task().delay(), timer.task().action())
        : add(timer, "starts a timer for %s", timer.task().action());
  }

  private boolean addError(Throwable error) {
    return note(-1, "throws " + error.getClass().getSimpleName(), error.getClass());
  }

  private boolean add(Occurrence occurrence, String format, Object... values) {
    return note(
        occurrence.instance(),
        format.formatted(Stream.of(values).map(Text::of).toArray()),
        List.of(format, Identity.loosely(values)));
  }

  private boolean note(int instance, String text, Object key) {
    return facts.add(new Fact(wiring.label(instance, ": ") + text, List.of(instance, key)));
  }
}
