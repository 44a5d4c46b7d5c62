package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.semantics.Bounds;
import dev.statecheck.checker.internal.semantics.LocalInput;
import dev.statecheck.checker.internal.semantics.LocalStep;
import dev.statecheck.checker.internal.semantics.ObjectSemantics;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.semantics.objects.CallResult.CallStatus;
import dev.statecheck.checker.internal.spec.Replies;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Cut;
import dev.statecheck.checker.internal.step.EffectChange;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.LocalConfiguration;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.finding.FindingException;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Reaction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The steps of a mutable object, as the search and the rules see any feature's. Thread-safe. */
final class ObjectSteps implements ObjectSemantics {
  /** The last configuration that was asked about, since all of its inputs come in a row. */
  private record Known(LocalConfiguration local, Reached reached) {}

  volatile ObjectGraph graph;
  private final SpecModel spec;
  private final Definition definition;
  private final Map<Object, Move.Perform> moves =
      Collections.synchronizedMap(new IdentityHashMap<>());
  private volatile @Nullable Known last;

  ObjectSteps(ObjectGraph graph) {
    this.spec = graph.spec();
    this.definition = spec.wiring.instances().get(0).definition();
    this.graph = graph;
    requireUsableSettings();
  }

  private void requireUsableSettings() {
    for (Replies replies : spec.replies) {
      if (replies.areEvents()) {
        throw new SpecException(
            "replies at %s names the void method %s, but an object has no subscription to get events. Use callsBackLater for a method that takes a callback, or callsBackRepeatedly for the one that takes the listener."
                .formatted(replies.method().location(), replies.method().key()));
      }
    }
    if (spec.startsElsewhere() && spec.isObjectInWorld()) {
      throw new SpecException(
          "'%s' is an object with an environment, so startingIn cannot say what it waits for. Let the factory make the calls instead."
              .formatted(spec.name()));
    }
  }

  static ObjectSteps of(Semantics semantics) {
    return (ObjectSteps) Objects.requireNonNull(semantics.objects());
  }

  /** A variant of a failure counts only if the object tells it apart. */
  @Override
  public void forEachAnswer(LocalConfiguration from, Consumer<Input> each) {
    for (ObjectWork.Offer offer : ObjectWork.of(from.work()).offers) {

      Reached source = reached(from);
      if (!ObjectGraph.isNeedlessVariant(
          source, offer.move(), graph.attempts(source, offer.move()))) {
        each.accept(offer.input());
      }
    }
  }

  @Override
  public List<LocalStep> steps(LocalConfiguration from, LocalInput input, Bounds bounds) {
    if (input instanceof LocalInput.Enter enter) {
      return starts(enter.state());
    }
    Move move = moveOf(from, input);
    if (move == null) {
      return List.of();
    }
    Reached source = reached(from);
    List<LocalStep> steps = new ArrayList<>(1);
    for (Attempt attempt : graph.attempts(source, move)) {
      steps.add(step(from, source, attempt, bounds));
    }
    return steps;
  }

  @Override
  public PlainCalls plainCalls(List<Object> calls) {
    Move.Perform[] listed = calls.stream().map(this::moveOf).toArray(Move.Perform[]::new);
    return new PlainCalls() {
      @Override
      public int numberOf(LocalConfiguration configuration) {
        return reached(configuration).number;
      }

      @Override
      public int target(int from, int index) {
        Reached source = graph.numbered(from);
        Reached target = graph.plainTarget(source, listed[index]);
        if (target != null) {
          return target.number;
        }
        return graph.attempts(source, listed[index]).get(0).result().status() == CallStatus.REFUSED
            ? REFUSED
            : FAILED;
      }

      @Override
      public Object state(int number) {
        return graph.numbered(number).view().state();
      }
    };
  }

  @Override
  public void forget() {
    graph = graph.anew();
    moves.clear();
    last = null;
  }

  private Move.Perform moveOf(Object call) {
    return moves.computeIfAbsent(call, graph::moveOf);
  }

  /** Null for closing the store, which an object has none of. */
  @Nullable Move moveOf(LocalConfiguration from, LocalInput input) {
    if (input instanceof LocalInput.Deliver deliver) {
      return moveOf(deliver.action());
    }
    ObjectWork.Offer offer =
        input instanceof LocalInput.Settle settle
            ? ObjectWork.of(from.work()).offerOf(settle.answer())
            : null;
    return offer == null ? null : offer.move();
  }

  @SuppressWarnings("ReferenceEquality") // Only a shortcut.
  Reached reached(LocalConfiguration local) {
    Known known = last;
    if (known == null || known.local != local) {
      known =
          new Known(
              local,
              graph.feature.reached(
                  graph, Objects.requireNonNull(local.state()), ObjectWork.of(local.work())));
      last = known;
    }
    return known.reached;
  }

  private List<LocalStep> starts(Object wanted) {
    List<LocalStep> steps = new ArrayList<>();
    for (Attempt attempt : graph.attempts(graph.beforeStart, Move.CREATE)) {
      ObjectView view = attempt.result().view();
      if (spec.startsElsewhere() && view != null) {
        view = graph.feature.reached(graph, wanted, ObjectWork.NONE).sequence().view();
      } else if (attempt.result().status() == CallStatus.UNREADABLE) {
        throw graph.feature.unreadable(Objects.requireNonNull(attempt.result().thrown()));
      }
      List<Occurrence> occurrences =
          new ArrayList<>(List.of(new Occurrence.Started(0, view == null ? wanted : view.state())));
      occurrences.addAll(attempt.result().effects().occurrences());
      Optional.ofNullable(attempt.result().thrown())
          .ifPresent(
              error ->
                  occurrences.add(
                      new Occurrence.EffectFailed(
                          0, "a callback of the new object", spec.location, error)));
      steps.add(
          view == null
              ? new LocalStep(null, occurrences, List.of(), null, null)
              : new LocalStep(
                  null,
                  occurrences,
                  changes(ObjectWork.NONE, attempt),
                  new LocalConfiguration(view.state(), view.work().effects),
                  null));
    }
    return steps;
  }

  private LocalStep step(LocalConfiguration from, Reached source, Attempt attempt, Bounds bounds) {
    Object state = Objects.requireNonNull(from.state());
    Object action = attempt.action();
    CallResult result = attempt.result();
    Reaction reaction =
        Objects.requireNonNull(
            definition.reaction(
                definition.states().indexOf(state), definition.actions().indexOf(action)));
    if (!graph.isFollowed(source, result)) {
      Occurrence main =
          switch (result.status()) {
            // HiddenStateSearch reports a replay that diverged, and withdraws the graph.
            case REFUSED, DIVERGED, STOPPED ->
                new Occurrence.Ignored(0, state, action, Occurrence.Why.REFUSED);
            default ->
                new Occurrence.HandlerFailed(
                    0,
                    state,
                    action,
                    reaction,
                    ObjectFindings.about(source.sequence().view(), action, result, false));
          };
      boolean stopped = result.status() == CallStatus.STOPPED;
      return new LocalStep(
          action,
          Stream.concat(
                  stopped ? Stream.of() : Stream.of(main), result.effects().occurrences().stream())
              .toList(),
          List.of(),
          stopped ? null : from,
          null);
    }
    ObjectView view = Objects.requireNonNull(result.view());
    List<Occurrence> occurrences = new ArrayList<>(1 + result.effects().occurrences().size());
    occurrences.add(
        new Occurrence.Handled(0, state, action, view.state(), List.of(), reaction, false));
    occurrences.addAll(result.effects().occurrences());
    if (result.thrown() != null) {
      FindingException finding =
          ObjectFindings.about(source.sequence().view(), action, result, true);
      occurrences.add(new Occurrence.EffectFailed(0, "it", finding.finding().location(), finding));
    }
    ObjectWork before = source.sequence().view().work();
    Cut cut = bounds.onState(view.state());
    cut = cut != null ? cut : bounds.onObject(before.effects, view.work().effects);
    return new LocalStep(
        action,
        occurrences,
        changes(before, attempt),
        cut == null ? new LocalConfiguration(view.state(), view.work().effects) : null,
        cut);
  }

  /** What has ended, then what has moved up, then what has begun. */
  private static List<EffectChange> changes(ObjectWork before, Attempt attempt) {
    List<ObjectWork.Waiting> after = Objects.requireNonNull(attempt.result().view()).work().waiting;
    if (before.waiting.isEmpty() && after.isEmpty()) {
      return List.of();
    }
    List<Integer> origins = new ArrayList<>(attempt.result().effects().origins());
    if (after.size() > origins.size()) {
      boolean waited =
          !before.waiting.isEmpty()
              && before.waiting.get(before.waiting.size() - 1).task().equals(Timing.CLOCK);
      origins.add(
          waited && !(attempt.move() instanceof Move.Wait) ? before.waiting.size() - 1 : -1);
    }
    List<EffectChange> changes = new ArrayList<>();
    for (int i = 0; i < before.waiting.size(); i++) {
      RunningEffect now = origins.contains(i) ? after.get(origins.indexOf(i)) : null;
      if (!before.waiting.get(i).equals(now)) {
        changes.add(new EffectChange(before.waiting.get(i), now));
      }
    }
    changes.sort(Comparator.comparing(change -> change.after() != null));
    IntStream.range(0, after.size())
        .filter(i -> origins.get(i) < 0)
        .forEach(i -> changes.add(new EffectChange(null, after.get(i))));
    return changes;
  }

  @Override
  public List<String> assumptions() {
    List<String> lines = new ArrayList<>();
    if (graph.feature.objectUnderTest.hasWorld()) {
      lines.add(
          "calls, answers and tasks run one at a time, in any order, so data races inside one are not looked for");
    }
    if (graph.readsClock()) {
      lines.add(graph.feature.timing.assumption());
    }
    lines.addAll(graph.feature.objectUnderTest.calls().assumptions());
    lines.addAll(graph.assumed);
    return lines;
  }
}
