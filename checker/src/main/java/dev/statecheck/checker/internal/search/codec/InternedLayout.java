package dev.statecheck.checker.internal.search.codec;

import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Interner;
import org.jspecify.annotations.Nullable;

/** One slot, which numbers the values in the order in which they turn up. It suits anything. */
final class InternedLayout extends SlotLayout {
  private final Interner<Object> values;

  InternedLayout(Interner<Object> values) {
    super(1);
    this.values = values;
  }

  @Override
  void encode(@Nullable Object value, int[] vector, int at) {
    vector[at] = value == null ? 0 : values.code(Identity.of(value), value) + 1;
  }

  @Override
  @Nullable Object read(int[] vector, int at) {
    return vector[at] == 0 ? null : values.value(vector[at] - 1);
  }

  @Override
  SlotLayout copy() {
    return new InternedLayout(values);
  }
}
