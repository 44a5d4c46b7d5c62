package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.internal.environment.Choices;
import dev.statecheck.checker.internal.spec.ChannelSpec;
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
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Router;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Takes one branch of a composition's step: the real router, over the instances' own steps. */
final class CompositeStepper extends Router {
  private final Semantics semantics;

  private final Configuration from;
  private final PurityCheck purityCheck;
  private final Choices choices;
  private final List<LocalConfiguration> locals;
  private final List<ChannelContents> channels;
  private final List<Occurrence> occurrences = new ArrayList<>();
  private final List<EffectChange> changes = new ArrayList<>();
  private @Nullable Object action;

  CompositeStepper(
      Semantics semantics, Configuration from, PurityCheck purityCheck, Choices choices) {
    super(from.wiring());
    this.semantics = semantics;

    this.from = from;
    this.purityCheck = purityCheck;
    this.choices = choices;
    this.locals = new ArrayList<>(from.locals());
    this.channels = new ArrayList<>(from.channels());
  }

  Step take(Input input) {
    Configuration to = null;
    Cut cut = null;
    try {
      begin(input);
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
    if (input instanceof Input.Dispatch dispatch) {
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
    } else {
      enter();
    }
  }

  private void give(int instance, Object delivered) {
    action = delivered;
    if (instance < 0) {
      deliver(wiring.receiversOf(Kind.ofValue(delivered)), delivered);
    } else {
      deliver(instance, delivered);
    }
  }

  private void apply(int index, LocalInput localInput) {
    Instance instance = wiring.instances().get(index);
    Snapshot now = (Snapshot) new Configuration(wiring, locals, channels, Memory.NONE).state();
    LocalStep step =
        choices.among(
            semantics.localSteps(
                instance,
                locals.get(index),
                localInput,
                new PeerStates(instance.definition(), now),
                purityCheck));
    if (localInput instanceof LocalInput.Settle) {
      action = step.action();
    }
    changes.addAll(step.effectChanges());
    for (Occurrence occurrence : step.occurrences()) {
      occurrences.add(occurrence);
      if (occurrence instanceof Occurrence.Handled handled) {
        moved(index, handled.from(), handled.to());
      } else if (occurrence instanceof Occurrence.Sent sent) {
        send(index, sent.message());
      }
    }
    if (step.to() == null) {

      throw new StepAborted();
    }
    locals.set(index, step.to());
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
    apply(instance, new LocalInput.Deliver(message));
  }

  @Override
  protected boolean holds(int sender, int receiver, Object message) {
    int index = semantics.spec().channelFrom(sender, receiver);
    if (index < 0) {
      return false;
    }
    ChannelSpec channel = semantics.spec().channels.get(index);
    occurrences.add(new Occurrence.Held(sender, index, message));
    channels.set(index, channels.get(index).adding(message, channel.reorders()));

    return true;
  }

  @Override
  protected void absent(int instance, Object message) {
    occurrences.add(new Occurrence.Ignored(instance, null, message, Occurrence.Why.NOT_RUNNING));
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
