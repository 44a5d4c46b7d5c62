package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.internal.environment.Effects;
import dev.statecheck.checker.internal.environment.MethodBehaviour;
import dev.statecheck.checker.internal.spec.ChannelSpec;
import dev.statecheck.checker.internal.spec.Modelling;
import dev.statecheck.checker.internal.spec.Route;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Arrival;
import dev.statecheck.checker.internal.step.ChannelContents;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.LocalConfiguration;
import dev.statecheck.checker.internal.step.MailboxOrder;
import dev.statecheck.checker.internal.step.PendingTask;
import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.RunningEffects;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.ValueKeys;
import dev.statecheck.model.internal.ActionRole;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Kinds;
import dev.statecheck.model.internal.Reaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lists the inputs that a configuration can get, always in the same order. Thread-safe. */
public final class Inputs {
  private final SpecModel spec;
  private final ValueKeys keys;
  private final Subscriptions subscriptions;
  private final Effects effects;
  private final @Nullable ObjectSemantics objects;
  private final boolean keepsMailboxOrder;
  private final List<List<Input>> free = new ArrayList<>();

  /** For each instance and kind of state, the free inputs that it does not ignore. */
  private final List<List<List<Input>>> effective = new ArrayList<>();

  private final List<Input> shared = new ArrayList<>();
  private final Map<RunningEffect, List<Input>> answers = new ConcurrentHashMap<>();

  Inputs(
      SpecModel spec,
      Domains domains,
      Subscriptions subscriptions,
      Effects effects,
      @Nullable ObjectSemantics objects,
      Modelling modelling) {
    this.objects = objects;
    this.spec = spec;
    this.keys = domains.keys();
    this.subscriptions = subscriptions;
    this.effects = effects;
    this.keepsMailboxOrder = modelling.followsStagesFully();
    for (Instance instance : spec.wiring.instances()) {
      List<Input> own = new ArrayList<>();
      for (Definition.Declared declared : instance.definition().declaredActions()) {
        if (declared.role() == ActionRole.PUBLIC) {
          domains
              .of(declared.kind())
              .forEach(action -> own.add(new Input.Dispatch(instance.index(), action)));
        } else if (declared.role() == ActionRole.MESSAGE && !spec.wiring.composed()) {
          domains
              .of(declared.kind())
              .forEach(message -> own.add(new Input.Event(0, null, message, Arrival.of(message))));
        }
      }
      free.add(own);
    }
    for (Route route : Route.allOf(spec.wiring)) {
      for (Input.Event event : subscriptions.freeEvents(route)) {
        // No handler gets an event on which the subscription fails, so no shortcut may take it.
        (route.instance() < 0 || event.arrival().failure() != null
                ? shared
                : free.get(route.instance()))
            .add(event);
      }
    }
    for (Instance instance : spec.wiring.instances()) {
      effective.add(
          IntStream.range(0, instance.definition().states().size())
              .mapToObj(
                  state -> notIgnored(instance.definition(), state, free.get(instance.index())))
              .toList());
    }
  }

  /** The values of those leaves of {@code kind} that are wanted, without deriving the others'. */
  static List<Object> valuesOf(Kind kind, Predicate<Kind> wanted, Domains domains) {
    if (kind.leaves().stream().allMatch(wanted) || domains.isListed(kind.type())) {
      return domains.of(kind).stream().filter(value -> wanted.test(Kind.ofValue(value))).toList();
    }
    return kind.leaves().stream()
        .filter(wanted)
        .flatMap(leaf -> domains.of(leaf).stream())
        .toList();
  }

  public void forEach(Configuration from, Consumer<Input> each) {
    forEach(from, false, each);
  }

  /** Leaves out the actions and free events that a state is declared to ignore. */
  public void forEachEffective(Configuration from, Consumer<Input> each) {
    forEach(from, true, each);
  }

  /**
   * As {@link #forEachEffective(Configuration, Consumer)}, for one instance's own inputs while no
   * action is queued.
   */
  public void forEachEffective(int instance, LocalConfiguration local, Consumer<Input> each) {
    forEach(instance, local, true, each);
  }

  private void forEach(Configuration from, boolean effectiveOnly, Consumer<Input> each) {
    Consumer<Input> inOrder = inOrder(from, each);
    for (int instance = 0; instance < from.locals().size(); instance++) {
      forEach(instance, from.locals().get(instance), effectiveOnly, inOrder);
    }
    shared.forEach(each);
    forEachFromOutside(from, each);
    for (int channel = 0; channel < from.channels().size(); channel++) {
      forEach(channel, from.channels().get(channel), each);
    }
    if (from.memory().restarts() < spec.restarts()) {
      each.accept(new Input.Restart(spec.wiring.composed() ? -1 : 0));
    }
  }

  /** One instance's public actions and free events, then the answers that it is waiting for. */
  private void forEach(
      int instance, LocalConfiguration local, boolean effectiveOnly, Consumer<Input> each) {
    Object state = local.state();
    if (state != null) {
      Kinds states = spec.wiring.instances().get(instance).definition().states();
      (effectiveOnly ? effective(instance, states.indexOf(state)) : free.get(instance))
          .forEach(each);
    }
    if (objects == null) {
      forEachAnswer(local.work(), each);
    } else {
      objects.forEachAnswer(local, each);
    }
  }

  /** The actions and free events that one kind of state of an instance does not ignore. */
  public List<Input> effective(int instance, int kind) {
    return effective.get(instance).get(kind);
  }

  /** The answers that a lone feature can get. */
  public void forEachAnswer(Configuration from, Consumer<Input> each) {
    forEachAnswer(from.locals().get(0).work(), inOrder(from, each));
  }

  /**
   * Leaves out the answers that would overtake a queued action, which the store does not let them.
   */
  private Consumer<Input> inOrder(Configuration from, Consumer<Input> each) {
    MailboxOrder order = MailboxOrder.of(from.locals());
    if (order.isEmpty()) {
      return each;
    }
    return input -> {
      if (!(input instanceof Input.Answer answer && order.isBehind(answer.pending()))) {
        each.accept(input);
      } else if (input instanceof Input.Completion stage && !effects.onlyQueues(stage)) {
        each.accept(
            new Input.Completion(
                stage.pending(), stage.choice(), stage.outcome(), stage.variant(), true));
      }
    };
  }

  /**
   * The inputs that end a task, in whatever order it was queued, and then the replies that may come
   * again.
   */
  public void forEachAnswer(RunningEffects work, Consumer<Input> each) {
    RunningEffect previous = null;
    for (RunningEffect run : work.all()) {
      if (!run.equals(previous)) {
        answersTo(run).forEach(each);
      }
      previous = run;
    }
    for (int i = 0; i < work.repeats().size(); i++) {
      each.accept(work.repeats().get(i).input());
    }
  }

  private static List<Input> notIgnored(Definition feature, int state, List<Input> inputs) {
    List<Input> taken = new ArrayList<>();
    for (Input input : inputs) {
      Object action = ((LocalInput.Deliver) Semantics.localInput(input)).action();
      Reaction reaction = feature.reaction(state, feature.actions().indexOf(action));
      if (reaction == null || reaction.handler() != null) {
        taken.add(input);
      }
    }
    return taken;
  }

  /** What the other parts of a composition can send to this one. */
  public void forEachFromOutside(Configuration at, Consumer<Input> each) {
    if (spec.parts != null) {
      spec.parts.fromOutside(at.states()).forEach(outside -> each.accept(Input.of(outside)));
    }
  }

  public List<Input> sharedEvents() {
    return shared;
  }

  /** What one channel can do next. */
  public void forEach(int index, ChannelContents contents, Consumer<Input> each) {
    ChannelSpec channel = spec.channels.get(index);
    List<Object> messages = contents.messages();
    for (int i = 0;
        i < (channel.reorders() ? messages.size() : Math.min(1, messages.size()));
        i++) {
      if (i > 0 && keys.of(messages.get(i)).equals(keys.of(messages.get(i - 1)))) {
        continue;
      }
      each.accept(new Input.Transit(channel.to(), index, i, messages.get(i), Input.Fate.DELIVERED));
      if (contents.lost() < channel.losses()) {
        each.accept(new Input.Transit(channel.to(), index, i, messages.get(i), Input.Fate.LOST));
      }
      if (contents.duplicated() < channel.duplicates()) {
        each.accept(
            new Input.Transit(channel.to(), index, i, messages.get(i), Input.Fate.DUPLICATED));
      }
    }
  }

  private List<Input> answersTo(RunningEffect run) {
    List<Input> inputs = answers.get(run);
    if (inputs == null) {
      inputs = listAnswers(run);
      answers.put(run, inputs);
    }
    return inputs;
  }

  private List<Input> listAnswers(RunningEffect run) {
    List<Input> inputs = new ArrayList<>();
    boolean queued = false;
    for (Task task : run.tasks()) {
      PendingTask pending = new PendingTask(run, task);
      if (task instanceof Task.Timer timer) {
        inputs.add(new Input.Due(pending, timer.action()));
      } else if (task instanceof Task.Queued waiting && !queued) {
        queued = !keepsMailboxOrder;
        inputs.add(new Input.Due(pending, waiting.action()));
      } else if (task instanceof Task.Listening
          || (task instanceof Task.Unanswered call
              && effects.assumptions().callsBackLater(call.call().key()))) {
        inputs.addAll(effects.callbacks(pending));
      } else if (task instanceof Task.Unanswered unanswered) {
        MethodBehaviour behaviour = effects.assumptions().of(unanswered.call());
        inputs.addAll(effects.completions(pending, behaviour));
        if (behaviour.replies() != null) {
          inputs.addAll(subscriptions.replies(pending, unanswered.call(), behaviour.replies()));
        }
      }
    }
    return inputs;
  }
}
