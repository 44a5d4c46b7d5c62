package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.TraceBuilder;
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

/** Tells a finding's trace as messages between the user, the features and the environment. */
final class SequenceChart {
  /** A longer trace is shown by its two ends. */
  private static final int MAX_STEPS = 60;

  /** A step that dispatches for ever has thousands. */
  private static final int MAX_OCCURRENCES = 80;

  private static final int EVERYONE = -1;

  /** A message that is sent within a step, and drawn when it is delivered. */
  private record Post(int from, int to, Object action) {}

  private final SpecModel spec;
  private final FindingData finding;
  private final Participants columns;
  private final List<Sequence.Event> events = new ArrayList<>();
  private final List<Post> posts = new ArrayList<>();
  private int number;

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
        tell(steps.get(number));
      } else if (number == MAX_STEPS / 2 + 1) {
        note(EVERYONE, Tone.DETAIL, "… " + Text.count(hidden, "step") + " …");
      }
    }
    events.add(new Sequence.Note(number - 1, EVERYONE, EVERYONE, Captions.line(finding, null)));
    return columns.sequence(caption, events);
  }

  private void tell(Step step) {
    posts.clear();
    int addressee = step.input().instance();
    if (step.from() != null && addressee >= 0) {
      input(step, addressee);
    }
    long reacted = 0;
    List<Occurrence> all = step.occurrences();
    for (Occurrence occurrence : all.subList(0, Math.min(all.size(), MAX_OCCURRENCES))) {
      Object action = DrawnTransition.actionOf(occurrence);
      if (action != null) {
        if (!DrawnTransition.isInput(step, occurrence, reacted)) {
          deliver(occurrence.instance(), action);
        } else if (addressee < 0) {
          input(step, occurrence.instance());
        }
        reacted |= 1L << occurrence.instance();
      }
      tell(occurrence);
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
      text += delay == null ? "" : " after " + Origin.text(delay);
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

  private void deliver(int instance, Object action) {
    Post post = take(instance, action);
    message(
        columns.of(post.from), columns.of(instance), Stroke.DASHED, Tone.REPLY, Text.of(action));
  }

  /** What no feature sent, one of the instance's own effects dispatched. */
  private Post take(int instance, Object action) {
    Post post =
        posts.stream()
            .filter(sent -> sent.to == instance && sent.action.equals(action))
            .findFirst()
            .orElse(new Post(instance, instance, action));
    posts.remove(post);
    return post;
  }

  private void tell(Occurrence occurrence) {
    int own = columns.of(occurrence.instance());
    if (occurrence instanceof Occurrence.Started started) {
      note(own, Tone.PLAIN, (number == 0 ? "" : "starts in ") + Text.of(started.state()));
    } else if (occurrence instanceof Occurrence.Stopped) {
      note(own, Tone.DETAIL, "stops");
    } else if (occurrence instanceof Occurrence.Handled handled) {
      if (!Identity.loosely(handled.from()).equals(Identity.loosely(handled.to()))) {
        note(own, Tone.PLAIN, Text.change(handled.from(), handled.to()));
      }
    } else if (occurrence instanceof Occurrence.Ignored ignored) {
      switch (ignored.why()) {
        case ON_PURPOSE -> note(own, Tone.DETAIL, "ignored");
        case REFUSED -> note(own, Tone.DETAIL, "refused");
        case UNHANDLED -> note(own, Tone.FAULT, "dropped: no handler");
        case NOT_RUNNING -> note(own, Tone.DOUBT, "dropped: not running");
      }
    } else if (occurrence instanceof Occurrence.HandlerFailed failed) {
      note(own, Tone.FAULT, "the handler throws " + failed.error().getClass().getSimpleName());
    } else if (occurrence instanceof Occurrence.EffectFailed failed) {
      note(own, Tone.FAULT, failed.what() + " throws " + failed.error().getClass().getSimpleName());
    } else if (occurrence instanceof Occurrence.CommandDropped dropped) {
      note(own, Tone.FAULT, "nothing runs " + Text.of(dropped.command()));
    } else if (occurrence instanceof Occurrence.Read read) {
      Object seen = read.states().size() == 1 ? read.states().get(0) : read.states();
      note(own, Tone.DETAIL, "reads " + read.peer() + " as " + Text.of(seen));
    } else if (occurrence instanceof Occurrence.Called called) {
      message(own, columns.environment(), Stroke.SOLID, Tone.PLAIN, called.call().toString());
    } else if (occurrence instanceof Occurrence.Sent sent) {
      post(sent);
    } else if (occurrence instanceof Occurrence.Held held) {
      int receiver = spec.channels.get(held.channel()).to();
      posts.remove(new Post(held.instance(), receiver, held.message()));
      String text = Text.of(held.message()) + naming(" for ", receiver);
      message(own, Participants.CHANNEL, Stroke.DASHED, Tone.REPLY, text);
    }
  }

  private void post(Occurrence.Sent sent) {
    if (spec.wiring.composed()) {
      for (int receiver : spec.wiring.instancesOf(sent.message().to())) {
        posts.add(new Post(sent.instance(), receiver, sent.message().action()));
      }
    } else {
      String text = Text.of(sent.message().action()) + " for " + sent.message().to();
      message(columns.of(0), Participants.CHANNEL, Stroke.DASHED, Tone.REPLY, text);
    }
  }

  /** With only two features, the other end of a channel goes without saying. */
  private String naming(String preposition, int instance) {
    return spec.wiring.instances().size() > 2
        ? preposition + spec.wiring.instances().get(instance).label()
        : "";
  }

  private void message(int from, int to, Stroke stroke, Tone tone, String text) {
    events.add(new Sequence.Message(number, from, to, stroke, Line.of(tone, text), false));
  }

  private void note(int column, Tone tone, String text) {
    events.add(new Sequence.Note(number, column, column, Line.of(tone, text)));
  }
}
