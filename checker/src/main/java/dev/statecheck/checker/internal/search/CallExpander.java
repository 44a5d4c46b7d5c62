package dev.statecheck.checker.internal.search;

import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.model.internal.Kind;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** For a spec whose inputs are the same actions everywhere, and whose step is one call. */
abstract class CallExpander extends StepExpander {
  protected final Input[] inputs;
  protected final Object[] actions;
  private final boolean[] used;
  private final boolean bounded;

  CallExpander(Worker worker) {
    super(worker);
    List<Input> listed = semantics.inputs().effective(0, 0);
    this.inputs = listed.toArray(Input[]::new);
    this.actions = listed.stream().map(input -> ((Input.Dispatch) input).action()).toArray();
    this.used = new boolean[actions.length];
    this.bounded = !spec.bounds.isEmpty();
  }

  /** Checks the node's state, and returns it. */
  protected final Object checkState() {
    Object state = Objects.requireNonNull(from().stateOf(0));
    rules.state(node, state);
    rules.reached(state);
    return state;
  }

  /** Takes the action numbered {@code i}; {@code next} is null if its call has failed. */
  protected final void take(int i, Object state, @Nullable Object next) {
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
}
