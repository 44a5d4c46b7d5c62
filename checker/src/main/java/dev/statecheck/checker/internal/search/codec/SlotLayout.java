package dev.statecheck.checker.internal.search.codec;

import org.jspecify.annotations.Nullable;

/**
 * Writes one value of a state, such as a field or an element, into a fixed number of slots. Two
 * values get the same slots exactly when they have the same key. Each worker has its own layouts.
 */
abstract class SlotLayout {
  final int width;

  /** The value last decoded. A successor mostly shares its parts with its parent. */
  private @Nullable Object base;

  SlotLayout(int width) {
    this.width = width;
  }

  final @Nullable Object decode(int[] vector, int at) {
    base = read(vector, at);
    return base;
  }

  /** As {@link #encode}, into slots that hold the value last decoded. */
  final void encodeNear(@Nullable Object value, int[] vector, int at) {
    if (value != base) {
      change(value, vector, at);
    }
  }

  abstract void encode(@Nullable Object value, int[] vector, int at);

  abstract @Nullable Object read(int[] vector, int at);

  void change(@Nullable Object value, int[] vector, int at) {
    encode(value, vector, at);
  }

  /** See {@link StateCodec#unify}. */
  void unify(int[] vector, int at) {}

  /** See {@link StateCodec#markTwinSlots}. */
  void markTwinSlots(int[] mask, int at) {}

  /** See {@link StateCodec#isDecodedIntact}. */
  boolean isDecodedIntact() {
    return true;
  }

  /** A layout that gives the same codes, for another thread. */
  abstract SlotLayout copy();
}
