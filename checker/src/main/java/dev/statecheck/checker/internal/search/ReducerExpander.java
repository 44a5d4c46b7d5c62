package dev.statecheck.checker.internal.search;

import dev.statecheck.checker.internal.semantics.PurityCheck;
import dev.statecheck.checker.internal.value.coverage.CodeWatch;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** For a plain reducer, whose step is one call: it makes that call and builds nothing around it. */
final class ReducerExpander extends CallExpander {
  private final BiFunction<Object, Object, @Nullable Object> reducer;

  ReducerExpander(Worker worker) {
    super(worker);
    this.reducer = Objects.requireNonNull(spec.wiring.instances().get(0).definition().reducer());
  }

  @Override
  protected void visit() {
    if (purityCheck != PurityCheck.NONE) {
      super.visit();
      return;
    }
    Object state = checkState();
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

  private @Nullable Object reduce(Object state, Object action) {
    try {
      return reducer.apply(state, action);
    } catch (Throwable metAgainInFull) {
      return null;
    }
  }
}
