package dev.statecheck.junit.internal.checks;

import dev.statecheck.checker.internal.environment.HeldCallback;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.spec.SpecKind;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.DeathPoint;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.OriginTracker;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.step.finding.TraceBuilder;
import dev.statecheck.checker.internal.tools.printed.ObjectPath;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.junit.internal.live.Closing;
import dev.statecheck.junit.internal.live.EnvironmentChoices;
import dev.statecheck.junit.internal.live.LiveStore;
import dev.statecheck.junit.internal.live.LiveTask;
import dev.statecheck.model.internal.Address;
import dev.statecheck.model.internal.Location;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Drives a live store along a path of the checker's steps. */
public final class Replay implements EnvironmentChoices {
  /** The fault, and how many of the path's steps it took to get there. */
  public record Failure(TestFailure fault, int steps) {}

  private final SpecModel spec;
  private final LiveRules rules;
  private final LiveStore live;
  private final List<Step> taken = new ArrayList<>();
  private final OriginTracker origins = new OriginTracker();
  private final Deque<Occurrence.Called> calls = new ArrayDeque<>();
  private final Deque<Outcome.CalledBack> callbacks = new ArrayDeque<>();
  private final Deque<DeathPoint> deaths = new ArrayDeque<>();
  private final Map<Address, List<Object>> reads = new HashMap<>();

  private Replay(SpecModel spec, LiveRules rules) {
    this.spec = spec;
    this.rules = rules;
    this.live = new LiveStore(spec, this);
  }

  /** Takes the path, which begins with a start, and closes the store unless the path does. */
  public static Optional<Failure> along(List<Step> path, SpecModel spec, LiveRules rules) {
    Replay replay = new Replay(spec, rules);
    for (int i = 0; i < path.size(); i++) {
      Optional<TestFailure> fault = replay.take(path, i);
      if (fault.isPresent()) {
        replay.live.close();
        return Optional.of(new Failure(fault.get(), i + 1));
      }
    }
    if (path.stream().anyMatch(step -> step.input() instanceof Input.Close)) {
      return Optional.empty();
    }
    return rules.check(replay.live.close()).map(fault -> new Failure(fault, path.size()));
  }

  /** As {@link #along(List, SpecModel, LiveRules)}, on the object itself if the graph is of one. */
  public static Optional<Failure> along(List<Step> path, StateGraph graph, LiveRules rules) {
    if (graph.spec().kind() != SpecKind.OBJECT) {
      return along(path, graph.spec(), rules);
    }
    return ObjectPath.live(graph, object -> onObject(object, path, graph, rules));
  }

  private static Optional<Failure> onObject(
      Function<Step, List<String>> object, List<Step> path, StateGraph graph, LiveRules rules) {
    for (int i = 0; i < path.size(); i++) {
      Step step = path.get(i);
      List<String> difference = object.apply(step);
      Optional<TestFailure> fault =
          difference.isEmpty()
              ? rules.check(step)
              : Optional.of(
                  TestFailure.of(
                          "divergence",
                          "The object does not do what the checker saw on "
                              + TraceBuilder.input(step),
                          graph.spec().location,
                          "it depends on something that its state does not show; make that part of the state that the spec reads")
                      .comparing(difference.subList(0, 1), difference.subList(1, 2)));
      if (fault.isPresent()) {
        return Optional.of(new Failure(fault.get(), i + 1));
      }
    }
    return Optional.empty();
  }

  /** What closing the store at the end of {@code path} does. */
  public static Optional<Closing> closingAfter(List<Step> path, SpecModel spec) {
    Replay replay = new Replay(spec, LiveRules.ofErrors(spec));
    boolean followed = true;
    for (int i = 0; i < path.size() && followed; i++) {
      followed = replay.difference(path.get(i), replay.give(path, i)).isEmpty();
    }
    Closing closing = replay.live.close();
    return followed ? Optional.of(closing) : Optional.empty();
  }

  private Optional<TestFailure> take(List<Step> path, int index) {
    Step actual = give(path, index);
    return difference(path.get(index), actual).or(() -> rules.check(actual));
  }

  private Step give(List<Step> path, int index) {
    Step planned = path.get(index);
    calls.addAll(planned.all(Occurrence.Called.class));
    planned
        .all(Occurrence.CallbackTaken.class)
        .forEach(taken -> Optional.ofNullable(taken.atOnce()).ifPresent(callbacks::add));
    planned.all(Occurrence.Read.class).forEach(read -> reads.put(read.peer(), read.states()));
    planned.all(Occurrence.Died.class).forEach(died -> deaths.add(died.point()));
    deaths.remove(DeathPoint.AT_REST);
    Step actual = give(planned.input(), path, origins.next(planned));
    taken.add(actual);
    calls.clear();
    callbacks.clear();
    reads.clear();
    deaths.clear();
    return actual;
  }

  private Step give(Input input, List<Step> path, OriginTracker.@Nullable Origin origin) {
    if (input instanceof Input.Start start) {
      return live.start(start.state());
    } else if (input instanceof Input.Close) {
      return live.close().step();
    } else if (input instanceof Input.Restart) {
      return live.restart();
    } else if (input instanceof Input.Dispatch dispatch) {
      return live.dispatch(dispatch.instance(), dispatch.action());
    } else if (input instanceof Input.Event event) {
      return live.event(event);
    } else if (input instanceof Input.Transit transit) {
      return live.transit(indexOf(transit), transit.fate());
    }
    LiveTask waiting = begunAt(Objects.requireNonNull(origin, "the path answers nothing"), path);
    if (input instanceof Input.Reply reply) {
      return live.reply(waiting, reply.instance(), reply.source(), reply.event());
    }
    return input instanceof Input.Completion completion
        ? live.complete(waiting, completion.outcome(), completion.behind())
        : live.due(waiting);
  }

  private int indexOf(Input.Transit transit) {
    return live.messages().stream()
        .map(held -> List.of(held.channel(), Identity.of(held.message())))
        .toList()
        .indexOf(List.of(transit.channel(), Identity.of(transit.message())));
  }

  /** Earlier steps agreed with the plan, so the live one began its tasks in the same order. */
  private LiveTask begunAt(OriginTracker.Origin origin, List<Step> path) {
    List<Occurrence> earlier =
        path.get(origin.step()).occurrences().subList(0, origin.occurrence());
    int rank = (int) earlier.stream().filter(Occurrence.Begins.class::isInstance).count();
    Task task = taken.get(origin.step()).all(Occurrence.Begins.class).get(rank).task();
    return live.waiting(Task.class).stream()
        .filter(waiting -> waiting.task() == task)
        .findFirst()
        .orElseThrow(() -> new IllegalStateException("the path answers something that has ended"));
  }

  private Optional<TestFailure> difference(Step planned, Step actual) {
    StepComparison expected = new StepComparison(spec.wiring, planned);
    StepComparison found = new StepComparison(spec.wiring, actual);
    if (expected.areSameAs(found)) {
      return Optional.empty();
    }
    Location line = new TraceBuilder(spec).line(planned, null).location();
    return Optional.of(
        TestFailure.of(
                List.of("divergence", line),
                "The live store does not do what the checker saw on " + TraceBuilder.input(planned),
                line,
                "a handler or effect depends on something besides its arguments, such as a static field; move that into the state or the environment")
            .comparing(expected.lines(), found.lines()));
  }

  @Override
  public Outcome outcome(EnvCall call, Supplier<List<Outcome>> possible) {
    Occurrence.Called planned = calls.poll();
    if (planned != null && planned.call().key().equals(call.key())) {
      return planned.outcome();
    }
    // A clean-up as the store closes, or a stray call that the comparison will show.
    return possible.get().get(0);
  }

  @Override
  public Outcome.CalledBack callBackAtOnce(HeldCallback callback) {
    return callbacks.isEmpty() ? callback.ways().get(0) : callbacks.remove();
  }

  @Override
  public boolean diesAt(DeathPoint point) {
    return point.equals(deaths.peek()) && deaths.remove(point);
  }

  @Override
  public List<Object> read(Address peer, int fewest, int most) {
    return reads.getOrDefault(peer, List.of());
  }
}
