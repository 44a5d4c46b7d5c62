package dev.statecheck.checker.internal.codec;

import org.jspecify.annotations.Nullable;

/** A layout that suits only some of the values that a field can have. */
abstract class Variant extends Layout {
  Variant(int width) {
    super(width);
  }

  abstract boolean suits(@Nullable Object value);

  @Override
  abstract Variant copy();
}
