package dev.statecheck.checker.internal.search.codec;

import org.jspecify.annotations.Nullable;

/** One slot, which numbers the values in the order in which they turn up. It suits anything. */
final class InternedLayout extends SlotLayout {
  private final ValueCodes<Object> values;

  InternedLayout(ValueCodes<Object> values) {
    super(1);
    this.values = values;
  }

  @Override
  void encode(@Nullable Object value, int[] vector, int at) {
    vector[at] = value == null ? 0 : values.code(value) + 1;
  }

  @Override
  @Nullable Object read(int[] vector, int at) {
    return vector[at] == 0 ? null : values.value(vector[at] - 1);
  }

  @Override
  void unify(int[] vector, int at) {
    vector[at] = vector[at] == 0 ? 0 : values.firstEqual(vector[at] - 1) + 1;
  }

  @Override
  void markTwinSlots(int[] mask, int at) {
    mask[at] |= values.hasTwins() ? -1 : 0;
  }

  @Override
  SlotLayout copy() {
    return new InternedLayout(values);
  }
}
