package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.internal.environment.Choices;
import dev.statecheck.checker.internal.spec.ChannelSpec;
import dev.statecheck.checker.internal.step.ChannelContents;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Cut;
import dev.statecheck.checker.internal.step.EffectChange;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.LocalConfiguration;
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
import org.jspecify.annotations.Nullable;

/** Takes one branch of a composition's step: the real router, over the parts' own steps. */
final class CompositeStepper extends Router {
  private final Semantics semantics;

  private final Configuration from;
  private final PurityCheck care;
  private final Choices choices;
  private final List<LocalConfiguration> locals;
  private final List<ChannelContents> lanes;
  private final List<Occurrence> occurrences = new ArrayList<>();
  private final List<EffectChange> changes = new ArrayList<>();
  private @Nullable Object action;
  private @Nullable Cut cut;

  CompositeStepper(Semantics semantics, Configuration from, PurityCheck care, Choices choices) {
    super(from.wiring());
    this.semantics = semantics;

    this.from = from;
    this.care = care;
    this.choices = choices;
    this.locals = new ArrayList<>(from.locals());
    this.lanes = new ArrayList<>(from.lanes());
  }

  Step take(Input input) {
    Configuration to = null;
    try {
      begin(input);
      to = new Configuration(wiring, locals, lanes, semantics.remember(from.called(), occurrences));
      cut = cut == null ? semantics.bounds().onSnapshot(to) : cut;
    } catch (StepAborted recorded) {
      // It leads nowhere that the checker knows.
    }
    Configuration source = input instanceof Input.Start ? null : from;
    return new Step(source, input, action, occurrences, changes, cut == null ? to : null, cut);
  }

  private void begin(Input input) {
    if (input instanceof Input.Dispatch dispatch) {
      give(dispatch.part(), dispatch.action());
    } else if (input instanceof Input.Event event) {
      give(event.part(), event.event());
    } else if (input instanceof Input.Transit transit) {
      lanes.set(
          transit.link(), lanes.get(transit.link()).after(transit.position(), transit.fate()));
      if (transit.fate() != Input.Fate.LOST) {
        give(transit.part(), transit.message());
      }
    } else if (input instanceof Input.Answer answer) {
      int caller = answer.pending().run().part();
      apply(caller, new LocalInput.Settle(answer));
      resume(caller);
      if (answer instanceof Input.Reply reply && reply.part() != caller) {
        give(reply.part(), reply.event());
      }
    } else {
      enter();
    }
  }

  private void give(int part, Object delivered) {
    action = delivered;
    if (part < 0) {
      deliver(wiring.receiversOf(Kind.ofValue(delivered)), delivered);
    } else {
      deliver(part, delivered);
    }
  }

  private void apply(int index, LocalInput stimulus) {
    Instance part = wiring.parts().get(index);
    Snapshot now = (Snapshot) new Configuration(wiring, locals, lanes, 0).state();
    LocalStep step =
        choices.among(
            semantics.localSteps(
                part, locals.get(index), stimulus, new PeerStates(part.definition(), now), care));
    if (stimulus instanceof LocalInput.Settle) {
      action = step.action();
    }
    changes.addAll(step.runChanges());
    for (Occurrence occurrence : step.occurrences()) {
      occurrences.add(occurrence);
      if (occurrence instanceof Occurrence.Handled handled) {
        moved(index, handled.from(), handled.to());
      } else if (occurrence instanceof Occurrence.Sent sent) {
        send(index, sent.message());
      }
    }
    if (step.to() == null) {
      cut = cut == null ? step.cut() : cut;
      throw new StepAborted();
    }
    locals.set(index, step.to());
  }

  @Override
  protected @Nullable Object stateOf(int part) {
    return locals.get(part).state();
  }

  @Override
  protected void startPart(int part, Object state) {
    apply(part, new LocalInput.Enter(state));
  }

  @Override
  protected void stopPart(int part) {
    apply(part, new LocalInput.Leave());
  }

  @Override
  protected void stepPart(int part, Object message) {
    apply(part, new LocalInput.Deliver(message));
  }

  @Override
  protected boolean holds(int sender, int receiver, Object message) {
    int index = semantics.spec().linkFrom(sender, receiver);
    if (index < 0) {
      return false;
    }
    ChannelSpec link = semantics.spec().links.get(index);
    occurrences.add(new Occurrence.Held(sender, index, message));
    lanes.set(index, lanes.get(index).adding(message, link.reorders()));
    if (cut == null && lanes.get(index).messages().size() > link.capacity()) {
      cut = semantics.bounds().full(link);
    }
    return true;
  }

  @Override
  protected void absent(int part, Object message) {
    occurrences.add(new Occurrence.Ignored(part, null, message, Occurrence.Why.NOT_RUNNING));
  }

  @Override
  protected void failedToStart(int child, Throwable error) {
    Instance part = wiring.parts().get(child);
    Location location = Objects.requireNonNull(part.parent()).location();
    occurrences.add(
        new Occurrence.EffectFailed(child, "starting " + part.label(), location, error));
  }

  @Override
  protected void endless(int part, Object message) {
    occurrences.add(new Occurrence.Endless(part, message));
    throw new StepAborted();
  }
}
