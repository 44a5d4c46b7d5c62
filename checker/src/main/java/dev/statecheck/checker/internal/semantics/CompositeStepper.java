package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.internal.environment.Choices;
import dev.statecheck.checker.internal.spec.ChannelSpec;
import dev.statecheck.checker.internal.spec.Parts;
import dev.statecheck.checker.internal.step.ChannelContents;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Cut;
import dev.statecheck.checker.internal.step.EffectChange;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.LocalConfiguration;
import dev.statecheck.checker.internal.step.Memory;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.States;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Router;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Takes one branch of a composition's step: the real router, over the instances' own steps. A lone
 * feature's step goes this way too while its process may die.
 */
final class CompositeStepper extends Router {
  private final Semantics semantics;

  private final Configuration from;
  private final PurityCheck purityCheck;
  private final Choices choices;
  private final List<LocalConfiguration> locals;
  private final List<ChannelContents> channels;
  private final List<Occurrence> occurrences = new ArrayList<>();
  private final List<EffectChange> changes = new ArrayList<>();
  private final @Nullable SavingProcess process;
  private @Nullable Object action;
  private @Nullable Cut cut;

  /** How many occurrences of the running instance's step the router has heard of. */
  private int routed;

  /** {@code process} is null unless the process may die, or resumes. */
  CompositeStepper(
      Semantics semantics,
      Configuration from,
      PurityCheck purityCheck,
      Choices choices,
      @Nullable SavingProcess process) {
    super(from.wiring());
    this.process = process;
    this.semantics = semantics;

    this.from = from;
    this.purityCheck = purityCheck;
    this.choices = choices;
    this.locals = new ArrayList<>(from.locals());
    this.channels = new ArrayList<>(from.channels());
  }

  List<ChannelContents> channels() {
    return channels;
  }

  Step take(Input input) {
    Configuration to = null;
    try {
      if (process == null) {
        begin(input);
      } else {
        process.withSaving(process.saver::beginStep);
        begin(input);
        process.withSaving(process.saver::endStep);
      }
      List<LocalConfiguration> ranked =
          changes.isEmpty() ? locals : semantics.timerOrder().ranked(from, occurrences, locals);
      to =
          new Configuration(
              wiring, semantics.inOrder(from, input, occurrences, ranked), channels, from.memory());
      cut = semantics.bounds().onComposition(from, input, occurrences, to);
    } catch (StepAborted recorded) {
      // It leads nowhere that the checker knows.
    }
    Configuration source = input instanceof Input.Start ? null : from;
    return new Step(
        source,
        input,
        action,
        occurrences,
        changes,
        cut == null && to != null ? semantics.remembering(to, input, occurrences) : null,
        cut);
  }

  private void begin(Input input) {
    Parts.FromOutside outside = input.fromOutside();
    if (outside != null) {
      action = outside.messages().get(0).action();
      outside.messages().forEach(message -> send(-1, message.to(), message.action()));
      settle();
    } else if (input instanceof Input.Dispatch dispatch) {
      give(dispatch.instance(), dispatch.action());
    } else if (input instanceof Input.Event event) {
      give(event.instance(), Objects.requireNonNull(event.arrival().action()));
    } else if (input instanceof Input.Close) {
      leave();
      occurrences.addAll(semantics.sources().closeFailures(-1));
    } else if (input instanceof Input.Transit transit) {
      channels.set(
          transit.channel(),
          channels.get(transit.channel()).after(transit.position(), transit.fate()));
      if (transit.fate() != Input.Fate.LOST) {
        give(transit.instance(), transit.message());
      }
    } else if (input instanceof Input.Answer answer) {
      int caller = answer.pending().run().instance();
      apply(caller, new LocalInput.Settle(answer));
      resume(caller);
      if (answer instanceof Input.Reply reply && reply.instance() != caller) {
        Optional.ofNullable(reply.arrival().action())
            .ifPresent(event -> give(reply.instance(), event));
      }
    } else if (process != null) {
      enter(
          process.saver,
          job ->
              apply(
                  job.instance().index(),
                  new LocalInput.RunStopped(job.site(), job.requireValue())));
    } else {
      enter();
    }
  }

  private void give(int instance, Object delivered) {
    action = delivered;
    if (instance < 0) {
      int[] receivers = wiring.receiversOf(Kind.ofValue(delivered));
      if (process != null) {
        process.saver.data().send(-1, receivers, delivered);
      }
      deliver(receivers, delivered);
    } else {
      deliver(instance, delivered);
    }
  }

  private LocalStep choose(int instance, List<LocalStep> ways) {
    return semantics.branchesIn(instance) ? choices.among(ways) : ways.get(0);
  }

  private void apply(int index, LocalInput localInput) {
    Instance instance = wiring.instances().get(index);
    States peers =
        wiring.composed()
            ? new PeerStates(
                instance.definition(),
                (Snapshot) new Configuration(wiring, locals, channels, Memory.NONE).state())
            : null;
    LocalConfiguration local = locals.get(index);
    routed = 0;
    LocalStep step =
        process == null
            ? choose(index, semantics.localSteps(instance, local, localInput, peers, purityCheck))
            : new SavingStepper(
                    semantics,
                    instance,
                    local,
                    localInput,
                    peers,
                    purityCheck,
                    choices,
                    process,
                    this::route)
                .take(localInput);
    if (localInput instanceof LocalInput.Settle) {
      action = step.action();
    }
    changes.addAll(step.effectChanges());
    route(step.occurrences());
    if (step.to() == null) {
      cut = step.cut();
      throw new StepAborted();
    }
    locals.set(index, step.to());
  }

  private void route(List<Occurrence> own) {
    while (routed < own.size()) {
      Occurrence occurrence = own.get(routed++);
      occurrences.add(occurrence);
      if (occurrence instanceof Occurrence.Handled handled) {
        moved(handled.instance(), handled.from(), handled.to());
      } else if (occurrence instanceof Occurrence.Sent sent && wiring.composed()) {
        send(sent.instance(), sent.message());
      }
    }
  }

  private void arrived(int instance, Object message) {
    if (process != null) {
      process.saver.data().arrived(instance, message);
    }
  }

  @Override
  protected @Nullable Object stateOf(int instance) {
    return locals.get(instance).state();
  }

  @Override
  protected void startInstance(int instance, Object state) {
    apply(instance, new LocalInput.Enter(state));
  }

  @Override
  protected void stopInstance(int instance) {
    apply(instance, new LocalInput.Leave());
  }

  @Override
  protected void stepInstance(int instance, Object message) {
    arrived(instance, message);
    apply(instance, new LocalInput.Deliver(message));
  }

  @Override
  protected boolean holds(int sender, int receiver, Object message) {
    int index = semantics.spec().channelFrom(sender, receiver);
    if (index < 0) {
      return false;
    }
    arrived(receiver, message);
    ChannelSpec channel = semantics.spec().channels.get(index);
    occurrences.add(new Occurrence.Held(sender, index, message));
    channels.set(index, channels.get(index).adding(message, channel.reorders()));

    return true;
  }

  @Override
  protected void absent(int instance, Object message) {
    arrived(instance, message);
    if (!wiring.isLeftOutIfAbsent(instance)) {
      occurrences.add(new Occurrence.Ignored(instance, null, message, Occurrence.Why.NOT_RUNNING));
    }
  }

  @Override
  protected void failedToStart(int child, Throwable error) {
    Instance instance = wiring.instances().get(child);
    Location location = Objects.requireNonNull(instance.parent()).location();
    occurrences.add(
        new Occurrence.EffectFailed(child, "starting " + instance.label(), location, error));
  }

  @Override
  protected void endless(int instance, Object message) {
    occurrences.add(new Occurrence.Endless(instance, message));
    throw new StepAborted();
  }
}
