package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.checker.internal.step.InstanceStep;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.model.Command;
import dev.statecheck.model.internal.Send;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Words what a feature does in one row. Commands, calls and messages keep their order. Timers are
 * sorted, since nothing can tell in which order they were started.
 */
final class RowEffects {
  static final String CLEANS_UP = "cleans up";

  private final List<String> commands = new ArrayList<>();
  private final List<String> effects = new ArrayList<>();
  private final List<String> timers = new ArrayList<>();
  private boolean cleaning;
  private boolean cleaned;
  private boolean cleanUpShows;

  /** Takes in an occurrence, and says whether it adds a note of its own. */
  private final Occurrence.Visitor<Boolean> collector =
      new Occurrence.Visitor<>(
          started -> false,
          stopped -> false,
          handled -> returns(handled),
          ignored -> false,
          handlerFailed -> effects.add("the handler throws " + name(handlerFailed.error())),
          effectStarted -> begin(false),
          cleanedUp -> begin(true),
          called -> effect("calls " + called.call() + ending(called.outcome())),
          timerStarted -> timers.add("starts " + timer(timerStarted.task())),
          timerCancelled -> timers.add("cancels " + timer(timerCancelled.task())),
          queued -> effect("queues " + TableText.value(queued.task().action())),
          commandDropped ->
              effects.add("nothing runs " + TableText.value(commandDropped.command())),
          sent -> effects.add("sends " + message(sent.message())),
          held -> false,
          read -> false,
          effectFailed -> effect("an effect throws " + name(effectFailed.error())),
          fatal -> false);

  /** The notes of a row, as a new list. */
  List<String> of(InstanceStep share) {
    commands.clear();
    effects.clear();
    timers.clear();
    cleaning = cleaned = cleanUpShows = false;
    share.forEach(collector);
    List<String> notes = new ArrayList<>(commands);
    if (cleaned && !cleanUpShows) {
      notes.add(CLEANS_UP);
    }
    notes.addAll(effects);
    Collections.sort(timers);
    notes.addAll(timers);
    return notes;
  }

  private boolean returns(Occurrence.Handled handled) {
    if (handled.reenters()) {
      commands.add("re-enters");
    }
    for (Command command : handled.commands()) {
      if (!(command instanceof Send)) {
        commands.add("returns " + TableText.value(command));
      }
    }
    return !commands.isEmpty();
  }

  private boolean begin(boolean cleanUp) {
    cleaning = cleanUp;
    cleaned |= cleanUp;
    return false;
  }

  private boolean effect(String note) {
    cleanUpShows |= cleaning;
    return effects.add(cleaning ? CLEANS_UP + ": " + note : note);
  }

  private static String name(Throwable error) {
    return error.getClass().getSimpleName();
  }

  private static String message(Send message) {
    return TableText.name(message.to().toString()) + " " + TableText.value(message.action());
  }

  static boolean startsTimer(String note) {
    return note.startsWith("starts ");
  }

  private static String timer(Task.Timer timer) {
    return "a timer of "
        + TableText.delay(timer.delay())
        + " for "
        + TableText.value(timer.action());
  }

  static String ending(Outcome outcome) {
    if (outcome instanceof Outcome.Threw threw) {
      return ", which throws " + TableText.value(threw.error());
    }
    return outcome instanceof Outcome.Returned returned && returned.value() != null
        ? ", which gives " + TableText.value(returned.value())
        : "";
  }
}
