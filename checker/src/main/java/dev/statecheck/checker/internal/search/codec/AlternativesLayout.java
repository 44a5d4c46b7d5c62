package dev.statecheck.checker.internal.search.codec;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A slot that says which variant a value is in, then that variant's slots, then zeros. */
final class AlternativesLayout extends SlotLayout {
  private final VariantLayout[] variants;

  /** For the values that suit no variant, null among them. Its tag comes after theirs. */
  private final SlotLayout otherwise;

  private int baseTag;

  AlternativesLayout(List<VariantLayout> variants, SlotLayout otherwise) {
    super(1 + Math.max(otherwise.width, variants.stream().mapToInt(v -> v.width).max().orElse(0)));
    this.variants = variants.toArray(VariantLayout[]::new);
    this.otherwise = otherwise;
  }

  @Override
  void encode(@Nullable Object value, int[] vector, int at) {
    int tag = 0;
    while (tag < variants.length && !variants[tag].suits(value)) {
      tag++;
    }
    Arrays.fill(vector, at, at + width, 0);
    vector[at] = tag;
    layout(tag).encode(value, vector, at + 1);
  }

  @Override
  void change(@Nullable Object value, int[] vector, int at) {
    if (baseTag < variants.length && variants[baseTag].suits(value)) {
      variants[baseTag].change(value, vector, at + 1);
    } else {
      encode(value, vector, at);
    }
  }

  @Override
  @Nullable Object read(int[] vector, int at) {
    baseTag = vector[at];
    return layout(baseTag).decode(vector, at + 1);
  }

  @Override
  void unify(int[] vector, int at) {
    layout(vector[at]).unify(vector, at + 1);
  }

  @Override
  void markTwinSlots(int[] mask, int at) {
    for (int tag = 0; tag <= variants.length; tag++) {
      layout(tag).markTwinSlots(mask, at + 1);
    }
  }

  @Override
  boolean isDecodedIntact() {
    return layout(baseTag).isDecodedIntact();
  }

  private SlotLayout layout(int tag) {
    return tag < variants.length ? variants[tag] : otherwise;
  }

  @Override
  SlotLayout copy() {
    return new AlternativesLayout(
        Stream.of(variants).map(VariantLayout::copy).toList(), otherwise.copy());
  }
}
