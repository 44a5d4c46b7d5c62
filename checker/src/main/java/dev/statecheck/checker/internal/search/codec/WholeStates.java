package dev.statecheck.checker.internal.search.codec;

import dev.statecheck.checker.internal.value.ValueKeys;
import org.jspecify.annotations.Nullable;

/** One slot, which numbers whole states. It gives back the very objects that handlers made. */
public final class WholeStates implements StateCodec {
  private final ValueCodes<Object> states;
  private @Nullable Object base;

  WholeStates(ValueKeys keys) {
    this(ValueCodes.of(keys));
  }

  private WholeStates(ValueCodes<Object> states) {
    this.states = states;
  }

  @Override
  public int width() {
    return 1;
  }

  @Override
  public @Nullable Object decode(int[] vector, int at) {
    base = state(vector[at]);
    return base;
  }

  public @Nullable Object state(int code) {
    return code == 0 ? null : states.value(code - 1);
  }

  public int code(@Nullable Object state) {
    return state == null ? 0 : states.code(state) + 1;
  }

  @Override
  public void encode(@Nullable Object state, int[] vector, int at) {
    vector[at] = code(state);
  }

  @Override
  public void encodeNear(@Nullable Object state, int[] vector, int at) {
    if (state != base) {
      encode(state, vector, at);
    }
  }

  @Override
  public void unify(int[] vector, int at) {
    vector[at] = vector[at] == 0 ? 0 : states.firstEqual(vector[at] - 1) + 1;
  }

  @Override
  public void markTwinSlots(int[] mask, int at) {
    mask[at] |= states.hasTwins() ? -1 : 0;
  }

  @Override
  public boolean isDecodedIntact() {
    return true;
  }

  @Override
  public boolean isIntact() {
    return states.isIntact();
  }

  @Override
  public StateCodec copy() {
    return new WholeStates(states);
  }
}
