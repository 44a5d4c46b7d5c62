package dev.statecheck.checker.internal.search.codec;

import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Interner;
import org.jspecify.annotations.Nullable;

/** One slot, which numbers whole states. It gives back the very objects that handlers made. */
public final class WholeStates implements StateCodec {
  private final Interner<Object> states;
  private @Nullable Object base;

  public WholeStates() {
    this(new Interner<>());
  }

  private WholeStates(Interner<Object> states) {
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
    return state == null ? 0 : states.code(Identity.of(state), state) + 1;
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
  public boolean isIntact() {
    return states.stillHas(Identity::of);
  }

  @Override
  public StateCodec copy() {
    return new WholeStates(states);
  }
}
