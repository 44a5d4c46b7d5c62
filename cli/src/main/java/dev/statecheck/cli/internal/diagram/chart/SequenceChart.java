package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.DeathPoint;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.FindingException;
import dev.statecheck.checker.internal.step.finding.RestartWording;
import dev.statecheck.checker.internal.step.finding.TraceBuilder;
import dev.statecheck.checker.internal.value.Durations;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.diagram.picture.Caption;
import dev.statecheck.cli.internal.diagram.picture.Line;
import dev.statecheck.cli.internal.diagram.picture.Sequence;
import dev.statecheck.cli.internal.diagram.picture.Stroke;
import dev.statecheck.cli.internal.diagram.picture.Tone;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Draws a finding's trace as messages between the user, the features and the environment. */
final class SequenceChart {
  /** A longer trace is shown by its two ends. */
  private static final int MAX_STEPS = 60;

  /** A step that dispatches for ever has thousands. */
  private static final int MAX_OCCURRENCES = 80;

  private static final int EVERYONE = -1;

  /** A message that is sent within a step, and drawn when it is delivered. */
  private record SentMessage(int from, int to, Object action) {}

  private final SpecModel spec;
  private final FindingData finding;
  private final Participants columns;
  private final List<Sequence.Event> events = new ArrayList<>();
  private final List<SentMessage> undelivered = new ArrayList<>();
  private int number;

  /** Whether the process that began the step is still alive. */
  private boolean first;

  /** Draws an occurrence, and says whether that adds a row. */
  private final Occurrence.Visitor<Boolean> drawer =
      new Occurrence.Visitor<>(
          started ->
              note(
                  started,
                  Tone.PLAIN,
                  (started.resumes() ? "resumes in " : number == 0 ? "" : "starts in ")
                      + Text.of(started.state())),
          stopped -> note(stopped, Tone.DETAIL, "stops"),
          died -> die(died),
          handled ->
              !Identity.loosely(handled.from()).equals(Identity.loosely(handled.to()))
                  && note(handled, Tone.PLAIN, Text.change(handled.from(), handled.to())),
          ignored ->
              switch (ignored.why()) {
                case ON_PURPOSE -> note(ignored, Tone.DETAIL, "ignored");
                case REFUSED -> note(ignored, Tone.DETAIL, "refused");
                case UNHANDLED -> note(ignored, Tone.FAULT, "dropped: no handler");
                case NOT_RUNNING -> note(ignored, Tone.DOUBT, "dropped: not running");
              },
          handlerFailed -> threw(handlerFailed, "the handler", handlerFailed.error()),
          effectStarted -> false,
          cleanedUp -> false,
          called -> call(called),
          timerStarted -> false,
          timerCancelled -> false,
          queued -> false,
          commandDropped ->
              note(commandDropped, Tone.FAULT, "nothing runs " + Text.of(commandDropped.command())),
          sent -> send(sent),
          held -> hold(held),
          read -> note(read, Tone.DETAIL, "reads " + read.peer() + " as " + Text.of(read.shown())),
          partTaken -> false,
          effectFailed -> threw(effectFailed, effectFailed.what(), effectFailed.error()),
          callbackTaken -> false,
          leaked -> false,
          fatal -> false);

  SequenceChart(SpecModel spec, FindingData finding) {
    this.spec = spec;
    this.finding = finding;
    this.columns = new Participants(spec.wiring);
  }

  Sequence draw(Caption caption) {
    List<Step> steps = finding.trace().steps();
    int hidden = steps.size() - 1 - MAX_STEPS;
    for (number = 0; number < steps.size(); number++) {
      if (number > 0 && number - 1 == finding.trace().loopStart()) {
        events.add(new Sequence.Loop(number));
      }
      if (number <= MAX_STEPS / 2 || number > MAX_STEPS / 2 + hidden) {
        drawStep(steps.get(number));
      } else if (number == MAX_STEPS / 2 + 1) {
        note(EVERYONE, Tone.DETAIL, "… " + Text.count(hidden, "step") + " …");
      }
    }
    events.add(new Sequence.Note(number - 1, EVERYONE, EVERYONE, Captions.line(finding, null)));
    return columns.sequence(caption, events);
  }

  private void drawStep(Step step) {
    undelivered.clear();
    int addressee = step.input().instance();
    first = true;
    if (step.from() != null
        && !(step.input() instanceof Input.Restart)
        && (addressee >= 0 || step.action() == null)) {
      input(step, Math.max(0, addressee));
    }
    long reacted = 0;
    List<Occurrence> all = step.occurrences();
    for (Occurrence occurrence : all.subList(0, Math.min(all.size(), MAX_OCCURRENCES))) {
      if (occurrence instanceof Occurrence.Received received) {
        if (!DrawnTransition.isInput(step, received, reacted)) {
          deliver(occurrence.instance(), received.action());
        } else if (addressee < 0) {
          input(step, occurrence.instance());
        }
        reacted |= 1L << occurrence.instance();
      }
      occurrence.accept(drawer);
    }
    if (all.size() > MAX_OCCURRENCES) {
      note(EVERYONE, Tone.DETAIL, "… and so on");
    } else if (all.isEmpty() && step.input() instanceof Input.Answer answer) {
      note(
          columns.of(answer.instance()),
          Tone.DOUBT,
          finding.trace().lines().get(number - 1).result());
    }
  }

  private void input(Step step, int instance) {
    Input input = step.input();
    Origin origin = Origin.of(input);
    Duration delay = Origin.delayOf(input);
    String text = "(" + number + ") " + TraceBuilder.input(step);
    int from = origin == Origin.PUBLIC ? Participants.USER : columns.environment();
    boolean lost = false;
    if (input instanceof Input.Due) {
      from = columns.of(instance);
      text += delay == null ? "" : " after " + Durations.text(delay);
    } else if (origin == Origin.MESSAGE) {
      from = Participants.CHANNEL;
    }
    if (input instanceof Input.Transit transit) {
      lost = transit.fate() == Input.Fate.LOST;
      text +=
          naming(" from ", spec.channels.get(transit.channel()).from()) + (lost ? " is lost" : "");
      text += transit.fate() == Input.Fate.DUPLICATED ? ", and a copy stays" : "";
    }
    Line label = Line.of(origin.tone(), text);
    events.add(
        new Sequence.Message(number, from, columns.of(instance), origin.stroke, label, lost));
  }

  /** An action that no feature sent was dispatched by one of the instance's own effects. */
  private void deliver(int instance, Object action) {
    SentMessage sent =
        undelivered.stream()
            .filter(one -> one.to == instance && one.action.equals(action))
            .findFirst()
            .orElse(new SentMessage(instance, instance, action));
    undelivered.remove(sent);
    message(
        columns.of(sent.from), columns.of(instance), Stroke.DASHED, Tone.REPLY, Text.of(action));
  }

  private boolean die(Occurrence.Died died) {
    String text = RestartWording.death(died, first);
    first = false;
    return note(
        EVERYONE,
        Tone.DOUBT,
        died.point().equals(DeathPoint.AT_REST) ? "(" + number + ") " + text : text);
  }

  private boolean threw(Occurrence occurrence, String who, Throwable error) {
    return note(
        occurrence,
        Tone.FAULT,
        who + " throws " + FindingException.unwrap(error).getClass().getSimpleName());
  }

  private boolean call(Occurrence.Called called) {
    int own = columns.of(called.instance());
    return message(own, columns.environment(), Stroke.SOLID, Tone.PLAIN, called.call().toString());
  }

  private boolean send(Occurrence.Sent sent) {
    if (!spec.wiring.composed()) {
      return toChannel(sent, Text.of(sent.message().action()) + " for " + sent.message().to());
    }
    for (int receiver : spec.wiring.instancesOf(sent.message().to())) {
      undelivered.add(new SentMessage(sent.instance(), receiver, sent.message().action()));
    }
    return false;
  }

  private boolean hold(Occurrence.Held held) {
    int receiver = spec.channels.get(held.channel()).to();
    undelivered.remove(new SentMessage(held.instance(), receiver, held.message()));
    return toChannel(held, Text.of(held.message()) + naming(" for ", receiver));
  }

  private boolean toChannel(Occurrence sender, String text) {
    return message(
        columns.of(sender.instance()), Participants.CHANNEL, Stroke.DASHED, Tone.REPLY, text);
  }

  /** With only two features, the other end of a channel goes without saying. */
  private String naming(String preposition, int instance) {
    return spec.wiring.instances().size() > 2
        ? preposition + spec.wiring.instances().get(instance).label()
        : "";
  }

  private boolean message(int from, int to, Stroke stroke, Tone tone, String text) {
    return events.add(new Sequence.Message(number, from, to, stroke, Line.of(tone, text), false));
  }

  private boolean note(Occurrence occurrence, Tone tone, String text) {
    return note(columns.of(occurrence.instance()), tone, text);
  }

  private boolean note(int column, Tone tone, String text) {
    return events.add(new Sequence.Note(number, column, column, Line.of(tone, text)));
  }
}
