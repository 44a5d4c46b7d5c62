package dev.statecheck.checker.internal.search;

import dev.statecheck.checker.internal.search.codec.WholeStates;
import dev.statecheck.checker.internal.semantics.ObjectSemantics;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** For a mutable object with no environment: it asks only where each call leads. */
final class ObjectExpander extends CallExpander {
  private final ObjectSemantics.PlainCalls calls;
  private final WholeStates states;

  /** The rules need to see only one refusal of each call. */
  private final boolean[] refused;

  // An object's states are never packed, so each is one code. These have the code for a state's
  // number, and for a code that number plus one. Both have 0 for a state that is new here.
  private int[] codes = new int[0];
  private int[] numbers = new int[0];

  /** The code of the state to which the last call led. */
  private int next;

  ObjectExpander(Worker worker) {
    super(worker);
    this.calls = Objects.requireNonNull(semantics.objects()).plainCalls(List.of(actions));
    this.states = (WholeStates) codec.stateCodec(0);
    this.refused = new boolean[actions.length];
  }

  @Override
  protected void visit() {
    Object state = checkState();
    int known = vector[0] < numbers.length ? numbers[vector[0]] : 0;
    int from = known > 0 ? known - 1 : calls.numberOf(from().locals().get(0));
    for (int i = 0; i < actions.length; i++) {
      int number = calls.target(from, i);
      requireNotHalted();
      if (number >= 0) {
        next = codeOf(number);
        take(i, state, states.state(next));
      } else if (number == ObjectSemantics.PlainCalls.FAILED || !refused[i]) {
        refused[i] |= number == ObjectSemantics.PlainCalls.REFUSED;
        takeInFull(inputs[i]);
      }
    }
  }

  private int codeOf(int number) {
    codes = withRoomFor(number, codes);
    if (codes[number] == 0) {
      int code = states.code(calls.state(number));
      codes[number] = code;
      numbers = withRoomFor(code, numbers);
      // A table of version 1 gives equal states one code, and the first stands for them all.
      numbers[code] = numbers[code] == 0 ? number + 1 : numbers[code];
    }
    return codes[number];
  }

  private static int[] withRoomFor(int index, int[] array) {
    return index < array.length ? array : Arrays.copyOf(array, 2 * index + 1);
  }

  @Override
  protected void encodeTarget(Object state) {
    target[0] = next;
  }
}
