package dev.statecheck.checker.internal.search.codec;

import org.jspecify.annotations.Nullable;

/**
 * One slot for an int or a long: even for a small count itself, odd for any other value's number.
 */
final class NumberLayout extends SlotLayout {
  private static final int LIMIT = 1 << 30;

  private final boolean wide;
  private final SlotLayout others;

  NumberLayout(boolean wide, SlotLayout others) {
    super(1);
    this.wide = wide;
    this.others = others;
  }

  @Override
  void encode(@Nullable Object value, int[] vector, int at) {
    long count = value == null ? -1 : ((Number) value).longValue();
    if (count >= 0 && count < LIMIT) {
      vector[at] = (int) count << 1;
    } else {
      others.encode(value, vector, at);
      vector[at] = vector[at] << 1 | 1;
    }
  }

  @Override
  @Nullable Object read(int[] vector, int at) {
    int code = vector[at] >>> 1;
    if (vector[at] % 2 == 1) {
      return others.read(new int[] {code}, 0);
    }
    return wide ? (Object) (long) code : (Object) code;
  }

  @Override
  SlotLayout copy() {
    return new NumberLayout(wide, others.copy());
  }
}
