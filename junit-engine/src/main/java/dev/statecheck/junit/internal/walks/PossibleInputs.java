package dev.statecheck.junit.internal.walks;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.environment.MethodBehaviour;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.semantics.Subscriptions;
import dev.statecheck.checker.internal.spec.ChannelSpec;
import dev.statecheck.checker.internal.spec.Replies;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.junit.internal.live.LiveStore;
import dev.statecheck.junit.internal.live.LiveTask;
import dev.statecheck.junit.internal.live.SubscriptionRoutes;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Reaction;
import dev.statecheck.model.internal.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists the inputs that a live store can get, as the checker would, but with any values. */
final class PossibleInputs {
  /** An input that is ignored teaches little, so one that may be handled is this much likelier. */
  private static final int LIKELY = 6;

  record Choice(Object slot, int weight, Function<StepChoices, Step> take) {}

  /** A public action or free event, by its kind. */
  private record Free(boolean dispatched, int instance, @Nullable Source source, Kind kind) {}

  private final Semantics semantics;
  private final SpecModel spec;
  private final Map<List<Boolean>, Set<Free>> freeByRunningInstances = new HashMap<>();

  PossibleInputs(Semantics semantics) {
    this.semantics = semantics;
    this.spec = semantics.spec();
  }

  List<Choice> of(LiveStore live) {
    List<Choice> choices = new ArrayList<>();
    @Nullable Object[] states = spec.wiring.statesIn(live.state());
    for (Free free : free(live.state(), states)) {
      choices.add(
          new Choice(
              free,
              hasHandler(free, states) ? LIKELY : 1,
              dice ->
                  free.dispatched
                      ? live.dispatch(free.instance, dice.any(free.kind))
                      : live.event(free.instance, free.source, dice.any(free.kind))));
    }
    Set<Object> queues = new HashSet<>();
    for (LiveTask waiting : live.waiting(Task.class)) {
      if (waiting.task() instanceof Task.Unanswered) {
        choices.add(new Choice(waiting.call().key(), LIKELY, dice -> answer(live, waiting, dice)));
      } else if (waiting.task() instanceof Task.Timer
          || queues.add(List.of(waiting.instance(), waiting.site()))) {
        Object slot = List.of(waiting.instance(), waiting.site(), Kind.ofValue(waiting.action()));
        choices.add(new Choice(slot, LIKELY, dice -> live.due(waiting)));
      }
    }
    addMessages(live, choices);
    return choices;
  }

  private Set<Free> free(Object state, @Nullable Object[] states) {
    return freeByRunningInstances.computeIfAbsent(
        Stream.of(states).map(Objects::nonNull).toList(),
        unused -> {
          Set<Free> found = new LinkedHashSet<>();
          semantics.inputs().forEach(semantics.atRest(state), input -> found.add(slotOf(input)));
          return found;
        });
  }

  private static Free slotOf(Input input) {
    return input instanceof Input.Event event
        ? new Free(false, event.instance(), event.source(), Kind.ofValue(event.event()))
        : new Free(true, input.instance(), null, Kind.ofValue(((Input.Dispatch) input).action()));
  }

  private boolean hasHandler(Free free, @Nullable Object[] states) {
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

  private Step answer(LiveStore live, LiveTask waiting, StepChoices dice) {
    EnvCall call = waiting.call();
    MethodBehaviour behaviour = live.fake().assumptions().of(call);
    Replies replies = behaviour.replies();
    if (replies == null) {
      Outcome outcome = dice.among(behaviour.completions());
      return live.complete(
          waiting,
          live.fake().yieldsPart(call)
              ? outcome
              : varied(outcome, call.key().returnType().argument(0), dice));
    }
    Object reply = dice.among(alternatives(replies, call));
    Object event = reply instanceof Class<?> type ? dice.any(Kind.of(type)) : reply;
    Subscriptions.Route route = SubscriptionRoutes.ofReply(spec.wiring, waiting.instance(), event);
    if (route == null) {
      throw new SpecException(
          "replies at %s gives %s, which no one feature subscribes to."
              .formatted(replies.method().location(), Text.of(event)));
    }
    return live.reply(waiting, route.instance(), route.source(), event);
  }

  private static List<?> alternatives(Replies replies, EnvCall call) {
    if (replies.function() == null) {
      return replies.alternatives();
    }
    try {
      List<?> events = List.copyOf(replies.function().apply(call));
      Objects.checkIndex(0, events.size());
      return events.stream().sorted(Comparator.comparing(Text::of)).toList();
    } catch (RuntimeException e) {
      throw new SpecException(
          "The replies function at %s gives no events for %s."
              .formatted(replies.method().location(), call),
          e);
    }
  }

  /** One of the checker's outcomes, with any value in place of a listed one. */
  static Outcome varied(Outcome outcome, JavaType type, StepChoices dice) {
    return outcome instanceof Outcome.Returned returned && returned.value() != null
        ? new Outcome.Returned(dice.any(type))
        : outcome;
  }

  private void addMessages(LiveStore live, List<Choice> choices) {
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
            choices.add(
                new Choice(
                    List.of(channel, fate),
                    delivered ? LIKELY : 1,
                    dice -> live.transit(index, fate)));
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
