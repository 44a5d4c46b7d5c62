package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.InstanceStep;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.model.internal.Address;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Splits a step into rows, one for each action that a feature takes in it. So a composition's table
 * grows with the sum of its features, and not with their product.
 */
final class StepRows {

  /** A row's input and target, and its handler if it has one. */
  private record Head(String input, String to, @Nullable Location handler) {
    static final Head NONE = new Head(Row.NO_ACTION, Row.NO_ACTION, null);
  }

  private final SpecModel spec;
  private final Wiring wiring;

  private final boolean hasEffects;
  private final RowValues values;
  private final RowEffects effects;

  private final Occurrence.Visitor<Head> heads =
      new Occurrence.Visitor<>(
          started ->
              new Head(
                  started.resumes() ? Row.RESTART : Row.START,
                  state(started.instance(), started.state()),
                  null),
          stopped -> new Head(Row.STOP, Row.STOPPED, null),
          died -> Head.NONE,
          handled ->
              new Head(
                  input(handled),
                  state(handled.instance(), handled.to()),
                  handled.reaction().location()),
          ignored -> new Head(input(ignored), Row.IGNORED, null),
          handlerFailed ->
              new Head(input(handlerFailed), Row.THROWS, handlerFailed.reaction().location()),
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
          partTaken -> Head.NONE,
          effectFailed -> Head.NONE,
          callbackTaken -> Head.NONE,
          leaked -> Head.NONE,
          fatal -> Head.NONE);

  StepRows(SpecModel spec, RowValues values) {
    this.values = values;
    this.effects = new RowEffects(values);
    this.spec = spec;
    this.wiring = spec.wiring;
    this.hasEffects =
        wiring.instances().stream().anyMatch(one -> !one.definition().sites().isEmpty());
  }

  /**
   * Gives the rows of each step from a node. Closing the store counts as a step that stays there.
   */
  void from(StateGraph graph, int node, BiConsumer<Edge, List<StepRow>> each) {
    for (Edge edge : graph.transitionsFrom(node)) {
      // What lies past a bound was not explored, and an ignored input does nothing.
      if (edge.staysInGraph() && !edge.step().isIgnoredInput()) {
        each.accept(edge, in(edge.step().sinceLastDeath(wiring)));
      }
    }
    if (node < 0 || !values.isAfterVersion1() || !hasEffects) {
      return;
    }
    for (Step closing : graph.semantics().closingSteps(graph.configuration(node))) {
      List<StepRow> rows = inClosing(closing);
      if (!rows.isEmpty()) {
        each.accept(new Edge(node, closing, node), rows);
      }
    }
  }

  private List<StepRow> in(Step step) {
    if (step.input() instanceof Input.Completion lost && lost.pending().run().isOrphan()) {
      // No feature hears of it.
      return List.of();
    }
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
      if (i == 0 && values.isAfterVersion1()) {
        adapted(step.input()).ifPresent(event -> notes.add(0, "from the event " + event));
      }
      if (i + 1 < shares.size()
          && shares.get(i + 1).main() instanceof Occurrence.Received next
          && next.instance() == instance
          && !wasSent(next, earlier)) {
        notes.add("goes on with " + input(next));
      }

      String from =
          main instanceof Occurrence.Started started && !started.resumes()
              ? ""
              : state(instance, states[instance]);
      rows.add(
          new StepRow(
              instance,
              Row.listed(featureOf(instance), from, head.input, head.to, notes),
              peers,
              head.handler));
      if (main != null) {
        Step.track(main, states);
      }
    }
    return rows;
  }

  /** The rows of the features that clean up in this way of closing the store. */
  private List<StepRow> inClosing(Step step) {
    @Nullable Object[] states = step.statesBefore(wiring);
    List<StepRow> rows = new ArrayList<>();
    for (InstanceStep share : InstanceStep.split(step.occurrences())) {
      int instance = share.instance();
      List<String> notes = effects.of(share);
      notes.removeIf(note -> note.startsWith("cancels "));
      if (!notes.isEmpty()) {
        Row row =
            Row.listed(
                featureOf(instance),
                state(instance, states[instance]),
                Row.CLOSE,
                Row.CLOSED,
                notes);
        rows.add(new StepRow(instance, row, null, null));
      }
    }
    return rows;
  }

  private String featureOf(int instance) {
    return wiring.composed() ? TableText.name(wiring.instances().get(instance).name()) : "";
  }

  /** The event that the environment sent, if a subscription made something else of it. */
  private Optional<String> adapted(Input input) {
    Object sent =
        input instanceof Input.Event event
            ? event.event()
            : input instanceof Input.Reply reply ? reply.event() : null;
    return Optional.ofNullable(sent)
        .filter(
            event -> !Identity.loosely(event).equals(Identity.loosely(input.arrival().action())))
        .map(values::event);
  }

  private Head withoutAction(Step step) {
    if (step.action() == null && step.input() instanceof Input.Transit transit) {
      return new Head(values.input(transit.instance(), transit.message()), Row.LOST, null);
    }
    return step.action() == null && step.input() instanceof Input.Completion completion
        ? new Head(values.call(call(completion), completion.outcome()), Row.NO_ACTION, null)
        : Head.NONE;
  }

  private boolean wasSent(Occurrence.Received next, List<Occurrence> earlier) {
    return Occurrence.all(Occurrence.Sent.class, earlier).stream()
        .anyMatch(
            sent ->
                values
                    .input(sent.message().to().name(), sent.message().action())
                    .equals(input(next)));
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
      return "from " + values.call(call(completion), completion.outcome());
    }
    return step.input() instanceof Input.Reply reply ? "from " + values.call(call(reply)) : null;
  }

  private static EnvCall call(Input.Answer answer) {
    return ((Task.OfCall) answer.pending().task()).call();
  }

  private @Nullable String peers(
      int instance, @Nullable Object[] states, List<Occurrence> earlier) {
    List<Address> declared = wiring.instances().get(instance).definition().reads();
    if (declared.isEmpty()) {
      return null;
    }
    TreeSet<String> seen = new TreeSet<>();
    for (Occurrence.Read read : Occurrence.all(Occurrence.Read.class, earlier)) {
      seen.add(
          TableText.name(read.peer().toString())
              + " is "
              + values.state(read.peer().name(), read.shown()));
    }
    for (Instance peer : wiring.composed() ? wiring.instances() : List.<Instance>of()) {
      if (declared.stream().anyMatch(peer::answersTo)) {
        seen.add(TableText.name(peer.label()) + " is " + state(peer.index(), states[peer.index()]));
      }
    }
    return String.join(" and ", seen);
  }

  private String state(int instance, @Nullable Object state) {
    return state == null ? Row.STOPPED : values.state(instance, state);
  }

  private String input(Occurrence.Received received) {
    return values.input(received.instance(), received.action());
  }
}
