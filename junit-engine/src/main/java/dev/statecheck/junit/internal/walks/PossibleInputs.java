package dev.statecheck.junit.internal.walks;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.environment.Assumptions;
import dev.statecheck.checker.internal.environment.HeldCallback;
import dev.statecheck.checker.internal.environment.MethodBehaviour;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.spec.ChannelSpec;
import dev.statecheck.checker.internal.spec.Replies;
import dev.statecheck.checker.internal.spec.Route;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.NamedProxy;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.junit.internal.live.LiveStore;
import dev.statecheck.junit.internal.live.LiveTask;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Reaction;
import dev.statecheck.model.internal.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists the inputs that a live store can get, as the checker would, but with any values. */
final class PossibleInputs {
  /** An input that is ignored teaches little, so one that may be handled is this much likelier. */
  private static final int LIKELY = 6;

  record Candidate(Object inputKey, int weight, Function<StepChoices, Step> take) {}

  /** A public action or free event, by its kind. */
  private record FreeInput(boolean dispatched, int instance, @Nullable Source source, Kind kind) {
    Step give(LiveStore live, Object value) {
      return dispatched ? live.dispatch(instance, value) : live.event(instance, source, value);
    }
  }

  private final StateGraph graph;
  private final SpecModel spec;
  private final Map<List<Boolean>, List<FreeInput>> freeByRunningInstances = new HashMap<>();

  PossibleInputs(StateGraph graph) {
    this.graph = graph;
    this.spec = graph.spec();
  }

  List<Candidate> of(LiveStore live) {
    List<Candidate> candidates = new ArrayList<>();
    @Nullable Object[] states = spec.wiring.statesIn(live.state());
    for (FreeInput free : free(live.state(), states)) {
      int weight = hasHandler(free, states) ? LIKELY : 1;
      candidates.add(
          new Candidate(free, weight, choices -> free.give(live, choices.any(free.kind))));
    }
    List<LiveTask> timers = live.waiting(Task.Timer.class);
    for (LiveTask waiting : live.waiting(Task.class)) {
      HeldCallback callback = waiting.callback();
      if (callback != null) {
        candidates.add(
            new Candidate(
                List.of(waiting.call().key()),
                waiting.alive() ? LIKELY : 1,
                choices -> live.complete(waiting, callBack(callback, choices))));
        continue;
      }
      if (timers.stream().anyMatch(timer -> timer.firesBefore(waiting))
          || (live.isBehind(waiting)
              && !(waiting.task() instanceof Task.Unanswered call
                  && call.call().key().returnsStage()))) {
        continue;
      }
      if (waiting.task() instanceof Task.Unanswered) {
        candidates.add(
            new Candidate(waiting.call().key(), LIKELY, choices -> answer(live, waiting, choices)));
      } else {
        Object inputKey =
            List.of(waiting.instance(), waiting.site(), Kind.ofValue(waiting.action()));
        candidates.add(new Candidate(inputKey, LIKELY, choices -> live.due(waiting)));
      }
    }
    for (Input.Event repeat : live.repeatable()) {
      candidates.add(
          new Candidate(
              List.of("repeat", repeat.instance(), Kind.ofValue(repeat.event())),
              1,
              choices -> live.event(repeat)));
    }
    addMessages(live, candidates);
    if (live.restarts() < spec.restarts()) {
      candidates.add(new Candidate(Input.Restart.NAME, 1, choices -> live.restart()));
    }
    return candidates;
  }

  private List<FreeInput> free(Object state, @Nullable Object[] states) {
    return freeByRunningInstances.computeIfAbsent(
        Stream.of(states).map(Objects::nonNull).toList(),
        unused ->
            graph.freeInputs(state).stream()
                .filter(input -> input.arrival().failure() == null)
                .map(PossibleInputs::keyOf)
                .distinct()
                .toList());
  }

  private static FreeInput keyOf(Input input) {
    return input instanceof Input.Event event
        ? new FreeInput(false, event.instance(), event.source(), Kind.ofValue(event.event()))
        : new FreeInput(
            true, input.instance(), null, Kind.ofValue(((Input.Dispatch) input).action()));
  }

  private boolean hasHandler(FreeInput free, @Nullable Object[] states) {
    Object state = free.instance < 0 ? null : states[free.instance];
    if (state == null) {
      return true;
    }
    Definition feature = spec.wiring.instances().get(free.instance).definition();
    int action = feature.actions().leaves().indexOf(free.kind);
    Reaction reaction =
        action < 0 ? null : feature.reaction(feature.states().indexOf(state), action);
    return reaction == null || reaction.handler() != null;
  }

  private Step answer(LiveStore live, LiveTask waiting, StepChoices choices) {
    EnvCall call = waiting.call();
    Assumptions assumptions = live.environment().assumptions();
    MethodBehaviour behaviour = assumptions.of(call);
    Replies replies = behaviour.replies();
    if (replies == null) {
      return live.complete(waiting, completion(call, assumptions, choices));
    }
    List<Object> events = new ArrayList<>(replies.eventsFor(call));
    if (replies.function() != null) {
      events.sort(Comparator.comparing(Text::of));
    }
    Object reply = choices.among(events);
    Object event = reply instanceof Class<?> type ? choices.any(Kind.of(type)) : reply;
    Route route = live.sources().routeOfReply(waiting.instance(), event);
    if (route == null) {
      throw new SpecException(
          "replies at %s gives %s, which no one feature subscribes to."
              .formatted(replies.method().location(), Text.of(event)));
    }
    return live.reply(waiting, route.instance(), route.source(), event);
  }

  /** A way to call {@code callback}, with any values in place of the listed ones. */
  static Outcome.CalledBack callBack(HeldCallback callback, StepChoices choices) {
    Outcome.CalledBack listed =
        choices.among(callback.ways().stream().filter(callback::allows).toList());
    List<JavaType> types = callback.behaviour().argumentTypes(listed.parameter(), listed.method());
    List<@Nullable Object> arguments = new ArrayList<>(listed.arguments());
    for (int i = 0; i < arguments.size(); i++) {
      Object value = arguments.get(i);
      if (value != null && !(value instanceof Throwable) && NamedProxy.of(value) == null) {
        arguments.set(i, choices.any(types.get(i)));
      }
    }
    return new Outcome.CalledBack(listed.parameter(), listed.method(), arguments);
  }

  /** A way in which the stage of {@code call} ends. */
  static Outcome completion(EnvCall call, Assumptions assumptions, StepChoices choices) {
    MethodBehaviour behaviour = assumptions.of(call);
    int plain = choices.among(IntStream.range(0, behaviour.completions().size()).boxed().toList());
    Outcome outcome = behaviour.completion(choices.among(behaviour.formsOf(plain)));
    return assumptions.yieldsPart(call.key()) || assumptions.hasGivenResults(call.key())
        ? outcome
        : varied(outcome, assumptions.resultType(call).argument(0), choices);
  }

  /** One of the checker's outcomes, with any value in place of a listed one. */
  static Outcome varied(Outcome outcome, JavaType type, StepChoices choices) {
    return outcome instanceof Outcome.Returned returned
            && returned.value() != null
            && NamedProxy.of(returned.value()) == null
        ? new Outcome.Returned(choices.any(type))
        : outcome;
  }

  private void addMessages(LiveStore live, List<Candidate> candidates) {
    List<Occurrence.Held> messages = live.messages();
    Set<Integer> seen = new HashSet<>();
    for (int i = 0; i < messages.size(); i++) {
      int index = i;
      int number = messages.get(i).channel();
      ChannelSpec channel = spec.channels.get(number);
      if (seen.add(number) || channel.reorders()) {
        for (Input.Fate fate : Input.Fate.values()) {
          boolean delivered = fate == Input.Fate.DELIVERED;
          int allowed = fate == Input.Fate.LOST ? channel.losses() : channel.duplicates();
          if (delivered || times(live, number, fate) < allowed) {
            candidates.add(
                new Candidate(
                    List.of(channel, fate),
                    delivered ? LIKELY : 1,
                    choices -> live.transit(index, fate)));
          }
        }
      }
    }
  }

  private static long times(LiveStore live, int channel, Input.Fate fate) {
    return live.steps().stream()
        .filter(
            step ->
                step.input() instanceof Input.Transit t
                    && t.channel() == channel
                    && t.fate() == fate)
        .count();
  }
}
