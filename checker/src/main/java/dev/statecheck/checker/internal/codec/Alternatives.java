package dev.statecheck.checker.internal.codec;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A slot that says which variant a value is in, then that variant's slots, then zeros. */
final class Alternatives extends Layout {
  private final Variant[] variants;

  /** For the values that suit no variant, null among them. Its tag comes after theirs. */
  private final Layout otherwise;

  private int baseTag;

  Alternatives(List<Variant> variants, Layout otherwise) {
    super(1 + Math.max(otherwise.width, variants.stream().mapToInt(v -> v.width).max().orElse(0)));
    this.variants = variants.toArray(Variant[]::new);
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

  private Layout layout(int tag) {
    return tag < variants.length ? variants[tag] : otherwise;
  }

  @Override
  Layout copy() {
    return new Alternatives(Stream.of(variants).map(Variant::copy).toList(), otherwise.copy());
  }
}
