package dev.statecheck.checker.internal.search;

import dev.statecheck.checker.internal.semantics.PurityCheck;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.value.coverage.CodeWatch;
import dev.statecheck.model.internal.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** For a plain reducer, whose step is one call: it makes that call and builds nothing around it. */
final class ReducerExpander extends StepExpander {
  private final BiFunction<Object, Object, @Nullable Object> reducer;
  private final Input[] inputs;
  private final Object[] actions;
  private final boolean[] used;

  private final boolean bounded;

  ReducerExpander(Worker worker) {
    super(worker);
    this.reducer = Objects.requireNonNull(spec.wiring.instances().get(0).definition().reducer());
    List<Input> listed = new ArrayList<>();
    semantics.inputs().forEach(semantics.atRest(spec.starts().get(0)), listed::add);
    this.inputs = listed.toArray(Input[]::new);
    this.actions = listed.stream().map(input -> ((Input.Dispatch) input).action()).toArray();
    this.used = new boolean[actions.length];

    this.bounded = !spec.bounds.isEmpty();
  }

  @Override
  protected void visit() {
    if (purityCheck != PurityCheck.NONE) {
      super.visit();
      return;
    }
    Object state = Objects.requireNonNull(from().stateOf(0));
    rules.state(node, state);
    rules.reached(state);

    // Most actions are refused, so the watch is switched only around the others.
    watch.enterHandler();
    for (int i = 0; i < actions.length; i++) {
      Object next = reduce(state, actions[i]);
      if (next != state) {
        CodeWatch.pause();
        take(i, state, next);
        watch.enterHandler();
      }
    }
    CodeWatch.pause();
    requireNoImpurityNoted();
  }

  private void take(int i, Object state, @Nullable Object next) {
    if (next == null
        || (bounded && semantics.bounds().onState(next) != null)
        || isNeeded(state, actions[i], next)) {
      takeInFull(inputs[i]);
      return;
    }
    if (!used[i]) {
      used[i] = true;
      rules.took(node, actions[i], Kind.ofValue(actions[i]));
    }
    moveTo(inputs[i], next);
  }

  private @Nullable Object reduce(Object state, Object action) {
    try {
      return reducer.apply(state, action);
    } catch (Throwable metAgainInFull) {
      return null;
    }
  }
}
