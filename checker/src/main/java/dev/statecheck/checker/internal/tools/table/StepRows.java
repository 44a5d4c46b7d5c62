package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.model.internal.Address;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Splits a step into rows, one for each action that a feature takes in it. So a composition's table
 * grows with the sum of its features, and not with their product.
 */
final class StepRows {
  private static final int MAX_REMEMBERED = 4096;

  /** A row while its notes still come in. Its input is null until its reaction has been seen. */
  private static final class Draft {
    final int instance;
    final RowEffects notes = new RowEffects();
    String from;
    @Nullable String input;
    String to = Row.NO_ACTION;
    @Nullable String peers;
    @Nullable String then;
    @Nullable Location location;

    Draft(int instance, String from) {
      this.instance = instance;
      this.from = from;
    }
  }

  private final SpecModel spec;
  private final Wiring wiring;

  /** The steps from one node share their state, and all steps share their inputs. */
  private final IdentityHashMap<Object, String> texts = new IdentityHashMap<>();

  StepRows(SpecModel spec) {
    this.spec = spec;
    this.wiring = spec.wiring;
  }

  List<StepRow> in(Step step) {
    @Nullable Object[] states = step.statesBefore(wiring);
    List<Draft> drafts = new ArrayList<>(2);
    List<Occurrence.Read> reads = new ArrayList<>(0);
    List<String> sent = new ArrayList<>(0);
    if (step.action() == null && step.from() != null) {
      drafts.add(withoutAction(step.input(), states));
    }
    for (Occurrence occurrence : step.occurrences()) {
      if (occurrence instanceof Occurrence.Read read) {
        reads.add(read);
      } else if (!(occurrence instanceof Occurrence.Held)) {
        Draft last = drafts.isEmpty() ? null : drafts.get(drafts.size() - 1);
        boolean same = last != null && last.instance == occurrence.instance();
        Draft draft = last;
        if (draft == null || !same || (draft.input != null && isReaction(occurrence))) {
          draft = new Draft(occurrence.instance(), text(states[occurrence.instance()]));
          drafts.add(draft);
        }
        if (isReaction(occurrence)) {
          react(draft, occurrence, states, reads);
          boolean dispatched = same && !draft.from.isEmpty() && !draft.to.equals(Row.STOPPED);
          if (last != null && last != draft && dispatched && !sent.contains(draft.input)) {
            last.then = draft.input;
          }
        } else if (occurrence instanceof Occurrence.Sent message) {
          sent.add(text(message.message().action()));
        }
        draft.notes.add(occurrence);
        Step.track(occurrence, states);
      }
    }
    List<StepRow> reactions = new ArrayList<>(drafts.size());
    for (Draft draft : drafts) {
      reactions.add(finish(draft, reactions.isEmpty() ? cause(step) : null));
    }
    return reactions;
  }

  private static boolean isReaction(Occurrence occurrence) {
    return occurrence instanceof Occurrence.Handled
        || occurrence instanceof Occurrence.Ignored
        || occurrence instanceof Occurrence.HandlerFailed
        || occurrence instanceof Occurrence.Started
        || occurrence instanceof Occurrence.Stopped;
  }

  private void react(
      Draft draft, Occurrence occurrence, @Nullable Object[] states, List<Occurrence.Read> reads) {
    if (occurrence instanceof Occurrence.Handled handled) {
      draft.input = text(handled.action());
      draft.to = text(handled.to());
      draft.location = handled.reaction().location();
      draft.peers = peers(draft.instance, states, reads);
    } else if (occurrence instanceof Occurrence.HandlerFailed failed) {
      draft.input = text(failed.action());
      draft.to = Row.THROWS;
      draft.location = failed.reaction().location();
      draft.peers = peers(draft.instance, states, reads);
    } else if (occurrence instanceof Occurrence.Ignored ignored) {
      draft.input = text(ignored.action());
      draft.to = Row.IGNORED;
    } else if (occurrence instanceof Occurrence.Started started) {
      draft.from = "";
      draft.input = Row.START;
      draft.to = text(started.state());
    } else {
      draft.input = Row.STOP;
      draft.to = Row.STOPPED;
    }
  }

  private Draft withoutAction(Input input, @Nullable Object[] states) {
    Draft draft = new Draft(input.instance(), text(states[input.instance()]));
    if (input instanceof Input.Transit transit) {
      draft.input = text(transit.message());
      draft.to = Row.LOST;
    } else if (input instanceof Input.Completion completion) {
      draft.input = call(completion) + RowEffects.ending(completion.outcome());
    }
    return draft;
  }

  /** What the step's input answers, or how it came. */
  private @Nullable String cause(Step step) {
    if (step.input() instanceof Input.Due due) {
      return due.pending().task() instanceof Task.Timer ? "from a timer" : "from the queue";
    } else if (step.input() instanceof Input.Transit transit) {
      return "from the channel of "
          + TableText.name(
              wiring.instances().get(spec.channels.get(transit.channel()).from()).name())
          + (transit.fate() == Input.Fate.DUPLICATED ? ", which keeps a copy" : "");
    } else if (step.input() instanceof Input.Completion completion && step.action() != null) {
      return "from " + call(completion) + RowEffects.ending(completion.outcome());
    }
    return step.input() instanceof Input.Reply reply ? "from " + call(reply) : null;
  }

  private static String call(Input.Answer answer) {
    return ((Task.Unanswered) answer.pending().task()).call().toString();
  }

  private @Nullable String peers(
      int instance, @Nullable Object[] states, List<Occurrence.Read> reads) {
    List<Address> declared = wiring.instances().get(instance).definition().reads();
    if (declared.isEmpty()) {
      return null;
    }
    TreeSet<String> seen = new TreeSet<>();
    for (Occurrence.Read read : reads) {
      Object shown = read.states().size() == 1 ? read.states().get(0) : read.states();
      seen.add(TableText.name(read.peer().toString()) + " is " + text(shown));
    }
    for (Instance peer : wiring.composed() ? wiring.instances() : List.<Instance>of()) {
      if (declared.stream().anyMatch(peer::answersTo)) {
        seen.add(TableText.name(peer.label()) + " is " + text(states[peer.index()]));
      }
    }
    return String.join(" and ", seen);
  }

  private StepRow finish(Draft draft, @Nullable String cause) {
    List<String> notes = draft.notes.list();
    if (cause != null) {
      notes.add(0, cause);
    }
    if (draft.then != null) {
      notes.add("goes on with " + draft.then);
    }
    String feature =
        wiring.composed() ? TableText.name(wiring.instances().get(draft.instance).name()) : "";
    String input = draft.input == null ? Row.NO_ACTION : draft.input;
    Row row = Row.listed(feature, draft.from, input, draft.to, notes);
    return new StepRow(draft.instance, row, draft.peers, draft.location);
  }

  private String text(@Nullable Object value) {
    if (value == null) {
      return Row.STOPPED;
    }
    String text = texts.get(value);
    if (text == null) {
      if (texts.size() == MAX_REMEMBERED) {
        texts.clear();
      }
      text = TableText.value(value);
      texts.put(value, text);
    }
    return text;
  }
}
