package dev.statecheck.checker.internal.search.codec;

import org.jspecify.annotations.Nullable;

/** A layout that suits only some of the values that a field can have. */
abstract class VariantLayout extends SlotLayout {
  VariantLayout(int width) {
    super(width);
  }

  abstract boolean suits(@Nullable Object value);

  @Override
  abstract VariantLayout copy();
}
