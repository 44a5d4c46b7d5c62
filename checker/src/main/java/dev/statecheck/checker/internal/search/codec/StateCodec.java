package dev.statecheck.checker.internal.search.codec;

import org.jspecify.annotations.Nullable;

/** Writes one part's state into some slots of a vector. Each worker has its own. */
public interface StateCodec {
  int width();

  /** The state in the slots from {@code at}. It becomes the base for {@link #encodeNear}. */
  @Nullable Object decode(int[] vector, int at);

  void encode(@Nullable Object state, int[] vector, int at);

  /** As {@link #encode}, into slots that already hold the state last decoded. */
  void encodeNear(@Nullable Object state, int[] vector, int at);

  /** Rewrites the slots from {@code at} so that equal states get the same ones. */
  void unify(int[] vector, int at);

  /**
   * Sets to -1 each slot that {@link #unify} may change, given the states so far. It leaves a 0
   * alone.
   */
  void markTwinSlots(int[] mask, int at);

  /**
   * Whether nothing has changed, in place, the collections that it built for the state last
   * decoded.
   */
  boolean isDecodedIntact();

  /** Whether nothing has changed, in place, any of the objects that it keeps. */
  boolean isIntact();

  /** A codec that gives the same codes, for another thread. */
  StateCodec copy();
}
