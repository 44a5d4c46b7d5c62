package dev.statecheck.checker.internal.search.codec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A list up to some length: the length, then element after element, then zeros. */
final class ListLayout extends VariantLayout {
  private final SlotLayout[] elements;
  private final int stride;

  /** Lengths are stored relative to this, so that one which never changes takes no bits. */
  private final int usualLength;

  private @Nullable Object[] base = {};

  ListLayout(SlotLayout element, int maxLength, int usualLength) {
    super(1 + maxLength * element.width);
    this.elements = Stream.generate(element::copy).limit(maxLength).toArray(SlotLayout[]::new);
    this.stride = element.width;
    this.usualLength = usualLength;
  }

  @Override
  boolean suits(@Nullable Object value) {
    return value instanceof ArrayList<?> common
        ? common.size() <= elements.length
        : value != null && ((List<?>) value).size() <= elements.length;
  }

  @Override
  void encode(@Nullable Object value, int[] vector, int at) {
    write((List<?>) Objects.requireNonNull(value), 0, vector, at);
  }

  @Override
  void change(@Nullable Object value, int[] vector, int at) {
    write((List<?>) Objects.requireNonNull(value), base.length, vector, at);
  }

  /** The slots already hold the first {@code known} elements of the base. */
  private void write(List<?> list, int known, int[] vector, int at) {
    int length = list.size();
    vector[at] = length ^ usualLength;
    for (int i = 0; i < length; i++) {
      Object element = list.get(i);
      if (i >= known) {
        elements[i].encode(element, vector, at + 1 + i * stride);
      } else if (element != base[i]) {
        elements[i].change(element, vector, at + 1 + i * stride);
      }
    }
    if (length < elements.length) {
      Arrays.fill(vector, at + 1 + length * stride, at + width, 0);
    }
  }

  @Override
  Object read(int[] vector, int at) {
    base = new Object[vector[at] ^ usualLength];
    for (int i = 0; i < base.length; i++) {
      base[i] = elements[i].decode(vector, at + 1 + i * stride);
    }
    return new FrozenList(base);
  }

  @Override
  VariantLayout copy() {
    return new ListLayout(elements[0], elements.length, usualLength);
  }
}
