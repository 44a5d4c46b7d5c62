package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.model.Command;
import dev.statecheck.model.internal.Send;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Collects what a feature does in one reaction. Commands, calls and messages keep their order.
 * Timers are sorted, since nothing can tell in which order they were started.
 */
final class RowEffects {
  static final String CLEANS_UP = "cleans up";

  private final List<String> commands = new ArrayList<>(0);
  private final List<String> deeds = new ArrayList<>(0);
  private final List<String> timers = new ArrayList<>(0);
  private boolean cleaning;
  private boolean cleaned;
  private boolean cleanUpShows;

  void add(Occurrence occurrence) {
    if (occurrence instanceof Occurrence.Handled handled) {
      for (Command command : handled.commands()) {
        if (!(command instanceof Send)) {
          commands.add("returns " + TableText.value(command));
        }
      }
    } else if (occurrence instanceof Occurrence.EffectStarted) {
      cleaning = false;
    } else if (occurrence instanceof Occurrence.CleanedUp) {
      cleaning = true;
      cleaned = true;
    } else if (occurrence instanceof Occurrence.Called called) {
      effect("calls " + called.call() + ending(called.outcome()));
    } else if (occurrence instanceof Occurrence.EffectFailed failed) {
      effect("an effect throws " + failed.error().getClass().getSimpleName());
    } else if (occurrence instanceof Occurrence.Queued queued) {
      effect("queues " + TableText.value(queued.task().action()));
    } else if (occurrence instanceof Occurrence.HandlerFailed failed) {
      deeds.add("the handler throws " + failed.error().getClass().getSimpleName());
    } else if (occurrence instanceof Occurrence.CommandDropped dropped) {
      deeds.add("nothing runs " + TableText.value(dropped.command()));
    } else if (occurrence instanceof Occurrence.Sent sent) {
      Send message = sent.message();
      String receiver = TableText.name(message.to().toString());
      deeds.add("sends " + receiver + " " + TableText.value(message.action()));
    } else if (occurrence instanceof Occurrence.TimerStarted started) {
      timers.add("starts " + timer(started.task()));
    } else if (occurrence instanceof Occurrence.TimerCancelled cancelled) {
      timers.add("cancels " + timer(cancelled.task()));
    }
  }

  private void effect(String deed) {
    cleanUpShows |= cleaning;
    deeds.add(cleaning ? CLEANS_UP + ": " + deed : deed);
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

  List<String> list() {
    List<String> notes = new ArrayList<>(commands);
    if (cleaned && !cleanUpShows) {
      notes.add(CLEANS_UP);
    }
    notes.addAll(deeds);
    Collections.sort(timers);
    notes.addAll(timers);
    return notes;
  }
}
