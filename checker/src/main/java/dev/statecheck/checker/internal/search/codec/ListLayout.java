package dev.statecheck.checker.internal.search.codec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A list up to some length: its form, its length, then element after element, then zeros. */
final class ListLayout extends VariantLayout {
  /** The slots before the elements. */
  private static final int HEAD = 2;

  private final ListForms forms;
  private final SlotLayout[] elements;
  private final int stride;

  /** Lengths are stored relative to this, so that one which never changes takes no bits. */
  private final int usualLength;

  /** Whether the elements are of a type that holds no collection. */
  private final boolean flat;

  private @Nullable Object[] base = {};

  /**
   * The list last decoded if a handler could change it, and a view that fails once one has added or
   * removed.
   */
  private @Nullable List<?> mutable;

  private List<?> view = List.of();

  ListLayout(ListForms forms, SlotLayout element, int maxLength, int usualLength) {
    super(HEAD + maxLength * element.width);
    this.forms = forms;
    this.elements = Stream.generate(element::copy).limit(maxLength).toArray(SlotLayout[]::new);
    this.stride = element.width;
    this.usualLength = usualLength;
    this.flat = element instanceof FiniteLayout || element instanceof NumberLayout;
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
    vector[at] = forms.code(list);
    vector[at + 1] = length ^ usualLength;
    for (int i = 0; i < length; i++) {
      Object element = list.get(i);
      if (i >= known) {
        elements[i].encode(element, vector, slot(at, i));
      } else if (element != base[i]) {
        elements[i].change(element, vector, slot(at, i));
      }
    }
    if (length < elements.length) {
      Arrays.fill(vector, slot(at, length), at + width, 0);
    }
  }

  private int slot(int at, int index) {
    return at + HEAD + index * stride;
  }

  @Override
  Object read(int[] vector, int at) {
    base = new Object[vector[at + 1] ^ usualLength];
    for (int i = 0; i < base.length; i++) {
      base[i] = elements[i].decode(vector, slot(at, i));
    }
    List<?> list = forms.list(vector[at], base);
    mutable = forms.isMutable(vector[at]) ? list : null;
    if (mutable != null) {
      view = list.subList(0, 0);
    }
    return list;
  }

  @Override
  void unify(int[] vector, int at) {
    vector[at] = 0;
    for (int i = 0; !flat && i < (vector[at + 1] ^ usualLength); i++) {
      elements[i].unify(vector, slot(at, i));
    }
  }

  @Override
  void markTwinSlots(int[] mask, int at) {
    mask[at] |= forms.varies() ? -1 : 0;
    for (int i = 0; i < elements.length; i++) {
      elements[i].markTwinSlots(mask, slot(at, i));
    }
  }

  @Override
  boolean isDecodedIntact() {
    for (int i = 0; !flat && i < base.length; i++) {
      if (!elements[i].isDecodedIntact()) {
        return false;
      }
    }
    return mutable == null || holdsBase(mutable);
  }

  private boolean holdsBase(List<?> list) {
    try {
      boolean same = view.size() == 0;
      for (int i = 0; same && i < base.length; i++) {
        same = list.get(i) == base[i];
      }
      return same;
    } catch (ConcurrentModificationException changed) {
      return false;
    }
  }

  @Override
  VariantLayout copy() {
    return new ListLayout(forms, elements[0], elements.length, usualLength);
  }
}
