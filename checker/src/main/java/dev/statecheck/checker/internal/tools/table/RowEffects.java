package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.checker.internal.step.InstanceStep;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.step.finding.FindingException;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.model.Command;
import dev.statecheck.model.internal.Send;
import dev.statecheck.model.internal.Site;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Words what a feature does in one row. Commands, calls and messages keep their order. Timers are
 * sorted, since nothing can tell in which order they were started.
 */
final class RowEffects {
  static final String CLEANS_UP = "cleans up";

  /** The first word of a method that does more than hand out a part of the environment. */
  private static final Pattern ACTIVE =
      Pattern.compile(
          "(acquire|begin|borrow|build|connect|create|make|new|obtain|open|show|spawn|start)([^a-z].*)?");

  private final RowValues values;
  private final List<String> commands = new ArrayList<>();
  private final List<String> effects = new ArrayList<>();
  private final List<String> timers = new ArrayList<>();
  private InstanceStep share = new InstanceStep(0, List.of(), null, List.of());
  private boolean cleaning;
  private boolean cleaned;
  private boolean cleanUpShows;

  /** Takes in an occurrence, and says whether it adds a note of its own. */
  private final Occurrence.Visitor<Boolean> collector =
      new Occurrence.Visitor<>(
          started -> false,
          stopped -> false,
          died -> false,
          handled -> returns(handled),
          ignored -> false,
          handlerFailed -> effects.add("the handler throws " + name(handlerFailed.error())),
          effectStarted -> begin(effectStarted),
          cleanedUp -> begin(true),
          called -> effect(calls(called)),
          timerStarted ->
              timers.add(
                  (resumes() && timerStarted.site().cause() instanceof Site.Cause.Timer
                          ? "resumes "
                          : "starts ")
                      + timer(timerStarted.task())),
          timerCancelled -> timers.add("cancels " + timer(timerCancelled.task())),
          queued -> effect("queues " + input(queued.task().action())),
          commandDropped -> effects.add("nothing runs " + command(commandDropped.command())),
          sent -> effects.add("sends " + message(sent.message())),
          held -> false,
          read -> false,
          partTaken -> took(partTaken.call()),
          effectFailed ->
              effect(
                  (effectFailed.error() instanceof FindingException
                          ? "throws "
                          : "an effect throws ")
                      + name(FindingException.unwrap(effectFailed.error()))),
          callbackTaken -> calledBack(callbackTaken),
          leaked -> false,
          fatal -> false);

  RowEffects(RowValues values) {
    this.values = values;
  }

  /** The notes of a row, as a new list. */
  List<String> of(InstanceStep share) {
    this.share = share;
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
        commands.add("returns " + command(command));
      }
    }
    return !commands.isEmpty();
  }

  private boolean resumes() {
    return share.main() instanceof Occurrence.Started started && started.resumes();
  }

  private boolean begin(Occurrence.EffectStarted effect) {
    begin(false);
    return resumes()
        && effect.site().cause() instanceof Site.Cause.Request
        && commands.add("runs again " + command(effect.trigger()));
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

  private String message(Send message) {
    return TableText.name(message.to().toString())
        + " "
        + values.input(message.to().name(), message.action());
  }

  private String timer(Task.Timer timer) {
    return "a timer of " + TableText.delay(timer.delay()) + " for " + input(timer.action());
  }

  private boolean calledBack(Occurrence.CallbackTaken taken) {
    return taken.atOnce() != null
        && effect("is called back with " + values.callback(taken.call(), taken.atOnce()));
  }

  private String calls(Occurrence.Called called) {
    return "calls " + values.call(called.call(), called.outcome());
  }

  /** An accessor whose part is used at once shows in that use, as in {@code api.search(…)}. */
  @SuppressWarnings("ReferenceEquality") // The part that this very call gave.
  private boolean took(EnvCall call) {
    if (!values.isAfterVersion1()) {
      return false;
    }
    boolean accessor =
        !ACTIVE.matcher(call.method()).matches()
            && !AutoCloseable.class.isAssignableFrom(call.key().returnType().raw())
            && Stream.concat(share.before().stream(), share.after().stream())
                .anyMatch(other -> originOf(other) == call);
    return !accessor && effect("calls " + values.call(call));
  }

  private static @Nullable EnvCall originOf(Occurrence occurrence) {
    if (occurrence instanceof Occurrence.Called called) {
      return called.call().origin();
    }
    return occurrence instanceof Occurrence.PartTaken taken ? taken.call().origin() : null;
  }

  private String input(Object action) {
    return values.input(share.instance(), action);
  }

  private String command(Object command) {
    return values.command(share.instance(), command);
  }
}
