package dev.statecheck.checker.internal.step.finding;

import dev.statecheck.checker.internal.spec.MonitorModel;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.InstanceStep;
import dev.statecheck.checker.internal.step.Memory;
import dev.statecheck.checker.internal.step.ObjectEvent;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.OriginTracker;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Durations;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Site;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Words a path as a {@link Trace}. */
public final class TraceBuilder {
  /** A step's notes are cut short after this many. */
  private static final int MAX_NOTES = 12;

  /** Empty for what a trace leaves out. */
  private static final Occurrence.Visitor<String> NOTE =
      new Occurrence.Visitor<>(
          started -> started.resumes() ? "" : "starts",
          stopped -> "stops",
          died -> "",
          handled -> Text.of(handled.action()) + " → " + Text.change(handled.from(), handled.to()),
          ignored ->
              Text.of(ignored.action())
                  + (ignored.why() == Occurrence.Why.ON_PURPOSE ? " → ignored" : " → dropped"),
          handlerFailed -> Text.of(handlerFailed.action()) + " → throws",
          effectStarted -> "",
          cleanedUp -> "",
          called -> describe(called),
          timerStarted ->
              timerStarted.task().action() instanceof ObjectEvent
                  ? "schedules a task"
                      + (timerStarted.task().delay().isZero()
                          ? ""
                          : " in " + Durations.text(timerStarted.task().delay()))
                  : "starts a timer of "
                      + Durations.text(timerStarted.task().delay())
                      + " for "
                      + Text.of(timerStarted.task().action()),
          timerCancelled -> "",
          queued -> "queues " + Text.of(queued.task().action()),
          commandDropped -> "returns " + Text.of(commandDropped.command()) + ", which nothing runs",
          sent -> "sends " + Text.of(sent.message().action()) + " to " + sent.message().to(),
          held -> "",
          read -> "reads " + read.peer() + " as " + Text.of(read.shown()),
          partTaken -> "",
          effectFailed ->
              effectFailed.what()
                  + " throws "
                  + FindingException.unwrap(effectFailed.error()).getClass().getSimpleName(),
          callbackTaken ->
              callbackTaken.atOnce() == null ? "" : "is called back with " + callbackTaken.atOnce(),
          leaked -> "leaves <" + leaked.handle() + "> open",
          fatal -> "");

  private final SpecModel spec;
  private final Wiring wiring;

  public TraceBuilder(SpecModel spec) {
    this.spec = spec;
    this.wiring = spec.wiring;
  }

  /**
   * {@code steps} begins with a start. {@code loopStart} counts the later ones from 0, or is -1.
   */
  public Trace tell(List<Step> steps, int loopStart) {
    if (steps.isEmpty()) {
      return Trace.NONE;
    }
    OriginTracker origins = new OriginTracker();
    List<Trace.Line> lines = new ArrayList<>();
    Memory memory = Memory.atStart(spec);
    for (Step step : steps) {
      // Worked out again, because the steps of a live store or of a tool's graph have no monitors.
      memory =
          step.hasEnd() && !memory.monitors().isEmpty() ? memory.after(spec, step) : Memory.NONE;
      lines.add(line(step, origins.next(step), memory.monitors()));
    }
    List<Object> states = steps.stream().map(step -> step.lastState(wiring)).toList();
    String start = RelevantFields.ofStart(wiring, states.get(0), states.subList(1, states.size()));
    return new Trace(
        lines.get(0).withResult(start), List.copyOf(lines.subList(1, lines.size())), loopStart);
  }

  /** One step; {@code origin} is where what it answers began, if that is known. */
  public Trace.Line line(Step step, OriginTracker.@Nullable Origin origin) {
    return line(step, origin, List.of());
  }

  private Trace.Line line(
      Step step, OriginTracker.@Nullable Origin origin, List<MonitorModel.Reading> monitors) {
    Object after = step.lastState(wiring);

    List<String> notes = new ArrayList<>();
    String source = source(step, origin);
    if (source != null) {
      notes.add(source);
    }
    Object sent =
        step.input() instanceof Input.Reply reply
            ? reply.event()
            : step.input() instanceof Input.Event event ? event.event() : null;
    if (sent != null && step.action() != null && !Text.of(sent).equals(Text.of(step.action()))) {
      notes.add("mapped from " + Text.of(sent));
    }
    List<Step> parts = RestartWording.byProcess(step, wiring);
    List<Occurrence.Died> deaths = step.all(Occurrence.Died.class);
    for (int i = 0; i < parts.size(); i++) {
      int limit = MAX_NOTES + (i == 0 ? 0 : notes.size());
      notes.addAll(notesOf(parts.get(i), i > 0));
      if (notes.size() > limit) {
        notes.subList(limit, notes.size()).clear();
        notes.add("…");
      }
      if (i < deaths.size()) {
        notes.add(RestartWording.death(deaths.get(i), i == 0));
        notes.addAll(RestartWording.losses(parts.get(i), i == 0));
        if (parts.get(i + 1).all(Occurrence.EffectStarted.class).isEmpty()) {
          notes.add("nothing runs again");
        }
      }
    }

    for (int i = 0; i < monitors.size(); i++) {
      notes.add(
          "\"%s\" = %s".formatted(spec.monitors.get(i).name, Text.of(monitors.get(i).value())));
    }
    return new Trace.Line(
        wiring.label(step.input().instance(), ""),
        step.action() instanceof ObjectEvent.TaskRuns && origin != null
            ? task(step, origin)
            : input(step),
        Text.of(after),
        result(step, after),
        List.copyOf(notes),
        location(step),
        step);
  }

  /** The action that the step delivers or, if it delivers none, what happens instead. */
  public static String input(Step step) {
    return ownInput(step) + RestartWording.afterInput(step);
  }

  private static String ownInput(Step step) {
    Input input = step.input();
    if (input instanceof Input.Restart) {
      return Input.Restart.NAME;
    } else if (step.action() != null) {
      return Text.of(step.action());
    } else if (input instanceof Input.Completion completion) {
      return call(completion) + ending(completion.outcome(), " completes", " fails with ");
    } else if (input instanceof Input.Transit transit) {
      return Text.of(transit.message());
    } else if (input instanceof Input.Reply reply) {
      return Text.of(reply.event());
    } else if (input instanceof Input.Event event) {
      return Text.of(event.event());
    } else if (input instanceof Input.Close) {
      return "close the store";
    }
    return input instanceof Input.Start ? "start" : "an input";
  }

  private static String task(Step step, OriginTracker.Origin origin) {
    return "the task "
        + (step.input() instanceof Input.Due ? "scheduled" : "submitted")
        + (origin.step() == 0 ? " at the start" : " at step " + origin.step())
        + " runs";
  }

  private static EnvCall call(Input.Answer answer) {
    return ((Task.OfCall) answer.pending().task()).call();
  }

  private static String ending(Outcome outcome, String plain, String failure) {
    if (outcome instanceof Outcome.Threw threw) {
      return failure + Text.of(threw.error());
    } else if (outcome instanceof Outcome.CalledBack back) {
      return " calls back " + back;
    } else if (outcome instanceof Outcome.Completed completed) {
      return ending(completed.result(), " completes", " fails with ") + " at once";
    }
    return outcome instanceof Outcome.Returned returned
            && (plain.isEmpty() || returned.value() != null)
        ? " returns " + Text.of(returned.value())
        : plain;
  }

  private String result(Step step, Object after) {
    if (step.from() == null) {
      return Text.of(after);
    } else if (step.restarts()
        && Identity.loosely(step.from().state()).equals(Identity.loosely(after))) {
      return wiring.composed() ? "resumes" : "resumes in " + Kind.ofValue(after).name();
    } else if (step.isTransition() || step.restarts()) {
      return RelevantFields.ofChange(step.from().state(), after);
    } else if (step.input() instanceof Input.Transit transit && transit.fate() == Input.Fate.LOST) {
      return "lost";
    } else if (step.input() instanceof Input.Close) {
      return "closed";
    } else if (step.input().arrival().failure() != null) {
      return "throws";
    } else if (step.action() == null
        && (step.input() instanceof Input.Reply || step.input() instanceof Input.Event)) {
      return "dropped by the subscription";
    }
    for (Occurrence occurrence : step.occurrences()) {
      if (occurrence instanceof Occurrence.HandlerFailed failed) {
        return failed.error() instanceof FindingException found
                && found.finding().rule() == RuleId.REFERENCE_MISMATCH
            ? "differs"
            : "throws";
      } else if (occurrence instanceof Occurrence.Fatal) {
        return "?";
      } else if (occurrence instanceof Occurrence.Ignored ignored) {
        return switch (ignored.why()) {
          case ON_PURPOSE -> "ignored";
          case REFUSED -> "refused";
          case UNHANDLED, NOT_RUNNING -> "dropped";
        };
      }
    }
    boolean late = step.input() instanceof Input.Answer answer && !answer.pending().run().alive();
    boolean lost = step.input() instanceof Input.Answer answer && answer.pending().run().isOrphan();
    return lost ? "lost with its process" : late ? "too late" : "no action";
  }

  private @Nullable String source(Step step, OriginTracker.@Nullable Origin origin) {
    String since =
        origin == null
            ? ""
            : origin.step() == 0 ? " from the start" : " from step " + origin.step();
    if (step.action() instanceof ObjectEvent event) {
      return event instanceof ObjectEvent.Answer && origin != null ? "the call" + since : null;
    } else if (step.input().isRepeat()) {
      return "repeats an earlier reply";
    } else if (step.input() instanceof Input.Due due) {
      return (due.pending().task() instanceof Task.Timer ? "fires the timer" : "was queued")
          + since;
    } else if (step.input() instanceof Input.Completion completion
        && completion.outcome() instanceof Outcome.CalledBack back) {
      return (step.action() == null ? "the callback" : "by " + back + " of " + call(completion))
          + since;
    } else if (step.input() instanceof Input.Answer answer) {
      boolean fails =
          answer instanceof Input.Completion completion
              && completion.outcome() instanceof Outcome.Threw;
      String how =
          answer instanceof Input.Completion completion
                  && completion.variant()
                  && step.action() != null
              ? ending(completion.outcome(), "", " with ")
              : "";
      return (fails ? "fails " : "answers ") + call(answer) + since + how;
    } else if (step.input() instanceof Input.Transit transit) {
      String copy = transit.fate() == Input.Fate.DUPLICATED ? ", and a copy stays in flight" : "";
      return wiring.label(spec.channels.get(transit.channel()).from(), "'s message") + since + copy;
    }
    return null;
  }

  /** The notes of what one process does; {@code resumed} unless it is the first of its step. */
  private List<String> notesOf(Step step, boolean resumed) {
    List<String> notes = new ArrayList<>();
    boolean first = step.from() != null && !resumed;
    boolean again = false;
    for (Occurrence occurrence : step.occurrences()) {
      boolean reaction = occurrence instanceof Occurrence.Received;
      int instance = occurrence.instance();
      String other = instance == step.input().instance() ? "" : wiring.label(instance, " ");
      String note;
      again =
          InstanceStep.isMain(occurrence)
              ? occurrence instanceof Occurrence.Started started && started.resumes()
              : again;
      if (again) {
        note = RestartWording.again(occurrence).orElseGet(() -> occurrence.accept(NOTE));
      } else if (reaction && first && other.isEmpty()) {
        // The line already shows this action, but not the state that the step passed through.
        note =
            occurrence instanceof Occurrence.Handled handled && goesOn(step, handled)
                ? "via " + Text.change(handled.from(), handled.to())
                : "";
      } else if (reaction) {
        note = (other.isEmpty() ? "then " : "gets ") + occurrence.accept(NOTE);
      } else {
        note =
            step.from() == null && occurrence instanceof Occurrence.Started
                ? ""
                : occurrence.accept(NOTE);
      }
      first &= !reaction;
      if (occurrence instanceof Occurrence.Handled handled && handled.reenters()) {
        note += note.isEmpty() ? "re-enters" : " and re-enters";
      }
      if (!note.isEmpty()) {
        notes.add(other + note);
      }
      if (notes.size() > MAX_NOTES) {
        break;
      }
    }
    return notes;
  }

  private static boolean goesOn(Step step, Occurrence.Handled first) {
    return step.all(Occurrence.Handled.class).stream()
            .filter(h -> h.instance() == first.instance())
            .count()
        > 1;
  }

  private static String describe(Occurrence.Called called) {
    if (called.site().cause() instanceof Site.Cause.Code
        && called.outcome() instanceof Outcome.Later
        && called.task() == null) {
      // The timer that it starts says more.
      return "";
    }
    String ending = ending(called.outcome(), "", " throws ");
    return "calls " + called.call() + (ending.isEmpty() ? "" : ", which" + ending);
  }

  private Location location(Step step) {
    for (Occurrence occurrence : step.occurrences()) {
      if (occurrence instanceof Occurrence.Handled handled && step.from() != null) {
        return handled.reaction().location();
      } else if (occurrence instanceof Occurrence.HandlerFailed failed) {
        return failed.reaction().location();
      } else if (occurrence instanceof Occurrence.Ignored ignored && ignored.state() != null) {
        return wiring
            .instances()
            .get(ignored.instance())
            .definition()
            .locationOf(Kind.ofValue(ignored.state()));
      }
    }
    return step.input() instanceof Input.Answer answer
        ? answer.pending().run().site().location()
        : wiring.location();
  }
}
