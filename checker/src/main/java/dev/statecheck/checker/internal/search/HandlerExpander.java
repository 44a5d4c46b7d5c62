package dev.statecheck.checker.internal.search;

import dev.statecheck.checker.internal.semantics.LocalInput;
import dev.statecheck.checker.internal.semantics.PeerStates;
import dev.statecheck.checker.internal.semantics.PurityCheck;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.model.Next;
import dev.statecheck.model.States;
import dev.statecheck.model.internal.Access;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Handler;
import dev.statecheck.model.internal.Reaction;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * For a lone feature: where an action can neither start nor end an effect, the step is one call of
 * its handler, so this makes that call and builds nothing around it.
 */
final class HandlerExpander extends StepExpander {
  /** A free input as one kind of state takes it. */
  private static final class FreeInput {
    final Input input;
    final Object action;
    final @Nullable Reaction reaction;
    boolean used;

    FreeInput(Input input, Object action, @Nullable Reaction reaction) {
      this.input = input;
      this.action = action;
      this.reaction = reaction;
    }
  }

  private final Definition feature;
  private final FreeInput[][] freeInputs;
  private final States nothingToRead;
  private final Consumer<Input> inFull = this::takeInFull;

  HandlerExpander(Worker worker) {
    super(worker);
    this.feature = spec.wiring.instances().get(0).definition();
    this.freeInputs =
        IntStream.range(0, feature.states().size())
            .mapToObj(this::freeInputsOf)
            .toArray(FreeInput[][]::new);
    this.nothingToRead = new PeerStates(feature, Access.get().snapshot(spec.wiring, new Object[1]));
  }

  @Override
  protected void visit() {
    if (purityCheck != PurityCheck.NONE) {
      super.visit();
      return;
    }
    Object state = Objects.requireNonNull(from().stateOf(0));
    int kind = feature.states().indexOf(state);
    rules.state(node, state);
    rules.reached(state);
    for (FreeInput free : freeInputs[kind]) {
      Object next = plainTarget(free, kind, state);
      if (next == null || isNeeded(state, free.action, next)) {
        takeInFull(free.input);
        continue;
      }
      if (!free.used) {
        free.used = true;
        rules.took(node, free.action, Objects.requireNonNull(free.reaction));
      }
      moveTo(free.input, next);
    }
    semantics.inputs().forEachAnswer(from(), inFull);
    requireNoImpurityNoted();
  }

  private FreeInput[] freeInputsOf(int kind) {
    List<FreeInput> listed = new ArrayList<>();
    for (Input input : semantics.inputs().effective(0, kind)) {
      Object action = ((LocalInput.Deliver) Semantics.localInput(input)).action();
      listed.add(
          new FreeInput(input, action, feature.reaction(kind, feature.actions().indexOf(action))));
    }
    return listed.toArray(FreeInput[]::new);
  }

  /** The next state if the step does nothing else; null if it must be taken in full. */
  @SuppressWarnings("ReferenceEquality") // There is only one refusal.
  private @Nullable Object plainTarget(FreeInput free, int kind, Object state) {
    Handler handler = free.reaction == null ? null : free.reaction.handler();
    Next<?> next;
    try {
      next = handler == null ? null : handler.apply(state, free.action, nothingToRead);
    } catch (Throwable metAgainInFull) {
      return null;
    }
    if (next == null
        || next == Handler.REFUSED
        || !next.commands().isEmpty()
        || Access.get().reenters(next)) {
      return null;
    }
    Object to = next.state().isPresent() ? next.state().get() : state;
    int toKind =
        to.getClass() == state.getClass() && !(to instanceof Enum)
            ? kind
            : feature.states().indexOf(to);
    return feature.isQuiet(kind, toKind) && semantics.bounds().onState(to) == null ? to : null;
  }
}
