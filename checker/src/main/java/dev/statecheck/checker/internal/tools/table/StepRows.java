package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.InstanceStep;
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

  /** A row's input and target, and its handler if it has one. */
  private record Head(String input, String to, @Nullable Location handler) {
    static final Head NONE = new Head(Row.NO_ACTION, Row.NO_ACTION, null);
  }

  private final SpecModel spec;
  private final Wiring wiring;

  /** The steps from one node share their state, and all steps share their inputs. */
  private final IdentityHashMap<Object, String> texts = new IdentityHashMap<>();

  private final RowEffects effects = new RowEffects();
  private final Occurrence.Visitor<Head> heads =
      new Occurrence.Visitor<>(
          started -> new Head(Row.START, text(started.state()), null),
          stopped -> new Head(Row.STOP, Row.STOPPED, null),
          handled ->
              new Head(text(handled.action()), text(handled.to()), handled.reaction().location()),
          ignored -> new Head(text(ignored.action()), Row.IGNORED, null),
          handlerFailed ->
              new Head(
                  text(handlerFailed.action()), Row.THROWS, handlerFailed.reaction().location()),
          effectStarted -> Head.NONE,
          cleanedUp -> Head.NONE,
          called -> Head.NONE,
          timerStarted -> Head.NONE,
          timerCancelled -> Head.NONE,
          queued -> Head.NONE,
          commandDropped -> Head.NONE,
          sent -> Head.NONE,
          held -> Head.NONE,
          read -> Head.NONE,
          effectFailed -> Head.NONE,
          fatal -> Head.NONE);

  StepRows(SpecModel spec) {
    this.spec = spec;
    this.wiring = spec.wiring;
  }

  List<StepRow> in(Step step) {
    List<InstanceStep> shares = InstanceStep.split(step.occurrences());
    if (shares.isEmpty() && step.action() == null && step.from() != null) {
      shares = List.of(new InstanceStep(step.input().instance(), List.of(), null, List.of()));
    }
    @Nullable Object[] states = step.statesBefore(wiring);
    List<Occurrence> earlier = new ArrayList<>();
    List<StepRow> rows = new ArrayList<>(shares.size());
    for (int i = 0; i < shares.size(); i++) {
      InstanceStep share = shares.get(i);
      int instance = share.instance();
      Occurrence main = share.main();
      Head head = main != null ? main.accept(heads) : i == 0 ? withoutAction(step) : Head.NONE;
      earlier.addAll(share.before());
      String peers = head.handler == null ? null : peers(instance, states, earlier);
      earlier.addAll(share.after());
      List<String> notes = effects.of(share);
      String cause = i == 0 ? cause(step) : null;
      if (cause != null) {
        notes.add(0, cause);
      }
      if (i + 1 < shares.size()
          && shares.get(i + 1).main() instanceof Occurrence.Received next
          && next.instance() == instance
          && !wasSent(text(next.action()), earlier)) {
        notes.add("goes on with " + text(next.action()));
      }
      String feature =
          wiring.composed() ? TableText.name(wiring.instances().get(instance).name()) : "";
      String from = main instanceof Occurrence.Started ? "" : text(states[instance]);
      rows.add(
          new StepRow(
              instance,
              Row.listed(feature, from, head.input, head.to, notes),
              peers,
              head.handler));
      if (main != null) {
        Step.track(main, states);
      }
    }
    return rows;
  }

  private Head withoutAction(Step step) {
    if (step.action() == null && step.input() instanceof Input.Transit transit) {
      return new Head(text(transit.message()), Row.LOST, null);
    }
    return step.action() == null && step.input() instanceof Input.Completion completion
        ? new Head(call(completion) + RowEffects.ending(completion.outcome()), Row.NO_ACTION, null)
        : Head.NONE;
  }

  private boolean wasSent(String action, List<Occurrence> earlier) {
    return Occurrence.all(Occurrence.Sent.class, earlier).stream()
        .anyMatch(sent -> text(sent.message().action()).equals(action));
  }

  /** What the step's input answers, or how it came. */
  private @Nullable String cause(Step step) {
    if (step.input().isRepeat()) {
      return "as a repeat";
    } else if (step.input() instanceof Input.Due due) {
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
      int instance, @Nullable Object[] states, List<Occurrence> earlier) {
    List<Address> declared = wiring.instances().get(instance).definition().reads();
    if (declared.isEmpty()) {
      return null;
    }
    TreeSet<String> seen = new TreeSet<>();
    for (Occurrence.Read read : Occurrence.all(Occurrence.Read.class, earlier)) {
      seen.add(TableText.name(read.peer().toString()) + " is " + text(read.shown()));
    }
    for (Instance peer : wiring.composed() ? wiring.instances() : List.<Instance>of()) {
      if (declared.stream().anyMatch(peer::answersTo)) {
        seen.add(TableText.name(peer.label()) + " is " + text(states[peer.index()]));
      }
    }
    return String.join(" and ", seen);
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
