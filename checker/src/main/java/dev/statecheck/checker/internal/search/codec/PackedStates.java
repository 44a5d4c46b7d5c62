package dev.statecheck.checker.internal.search.codec;

import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.TypedField;
import dev.statecheck.checker.internal.value.ValueKeys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes a state apart into slots, so that no object is kept for it. The layout is chosen once, from
 * the declared types and from sample states, and has a place for whatever the samples did not show.
 */
public final class PackedStates implements StateCodec {
  /** A part that would take more slots than this is numbered whole. */
  private static final int MAX_SLOTS = 128;

  private static final int MAX_DEPTH = 6;

  private final ValueKeys keys;
  private final List<ValueCodes<?>> kept;
  private final SlotLayout layout;
  private final int[] scratch;

  public PackedStates(Class<?> stateType, List<Object> samples, ValueKeys keys) {
    this.keys = keys;
    this.kept = new ArrayList<>();
    this.layout = choose(JavaType.of(stateType), samples, 0);
    this.scratch = new int[layout.width];
  }

  private PackedStates(PackedStates original) {
    this.keys = original.keys;
    this.kept = original.kept;
    this.layout = original.layout.copy();
    this.scratch = new int[layout.width];
  }

  private SlotLayout choose(JavaType type, List<Object> samples, int depth) {
    Class<?> raw = JavaType.boxed(type.raw());
    if (FiniteLayout.suits(type.raw())) {
      return new FiniteLayout(type.raw());
    }
    SlotLayout whole = new InternedLayout(newCodes());
    if (raw == Integer.class || raw == Long.class) {
      return new NumberLayout(raw == Long.class, whole);
    } else if (depth == MAX_DEPTH) {
      return whole;
    }
    List<VariantLayout> variants =
        raw == List.class
            ? elements(type, samples, depth)
            : SetLayout.suits(raw)
                ? SetLayout.of(type, samples, keys, kept)
                : records(type, samples, depth);
    SlotLayout apart = new AlternativesLayout(variants, whole);
    return variants.isEmpty() || apart.width > MAX_SLOTS ? whole : apart;
  }

  private ValueCodes<Object> newCodes() {
    ValueCodes<Object> codes = ValueCodes.of(keys);
    kept.add(codes);
    return codes;
  }

  private List<VariantLayout> elements(JavaType type, List<Object> lists, int depth) {
    IntSummaryStatistics lengths =
        lists.stream().mapToInt(list -> ((List<?>) list).size()).summaryStatistics();
    if (lists.isEmpty() || lengths.getMax() > MAX_SLOTS) {
      return List.of();
    }
    boolean fixed = lengths.getMin() == lengths.getMax() && lengths.getMax() > 0;
    List<Object> elements =
        lists.stream()
            .<Object>flatMap(list -> ((List<?>) list).stream())
            .filter(Objects::nonNull)
            .toList();
    SlotLayout element = choose(type.argument(0), elements, depth + 1);
    // A list that varies is likely to get longer than it has so far.
    int room = fixed ? lengths.getMax() : lengths.getMax() * 3 / 2 + 2;
    return List.of(
        new ListLayout(new ListForms(lists, keys, newCodes()), element, room, fixed ? room : 0));
  }

  private List<VariantLayout> records(JavaType type, List<Object> samples, int depth) {
    List<VariantLayout> variants = new ArrayList<>();
    Shape shape = type.shape();
    if (shape.form() == Shape.Form.RECORD) {
      List<@Nullable Object[]> rows =
          samples.stream().filter(type.raw()::isInstance).map(shape::parts).toList();
      List<SlotLayout> fields = new ArrayList<>();
      for (TypedField field : type.fields()) {
        int column = fields.size();
        List<Object> values =
            rows.stream().<Object>flatMap(row -> Stream.ofNullable(row[column])).toList();
        // A recursive type is taken apart only as deep as it has been seen to go.
        int below = values.isEmpty() && depth > 1 ? MAX_DEPTH : depth + 1;
        fields.add(choose(field.type(), values, below));
      }
      variants.add(RecordLayout.of(type.raw(), fields));
    }
    type.variants().forEach(variant -> variants.addAll(records(variant, samples, depth)));
    return variants;
  }

  @Override
  public int width() {
    return layout.width;
  }

  @Override
  public @Nullable Object decode(int[] vector, int at) {
    Object state = layout.decode(vector, at);
    // A constructor may change what it is given. This costs little unless one made a copy.
    System.arraycopy(vector, at, scratch, 0, scratch.length);
    layout.change(state, scratch, 0);
    if (!Arrays.equals(scratch, 0, scratch.length, vector, at, at + scratch.length)) {
      throw new ShortcutUnsafe();
    }
    return state;
  }

  @Override
  public void encode(@Nullable Object state, int[] vector, int at) {
    layout.encode(state, vector, at);
  }

  @Override
  public void encodeNear(@Nullable Object state, int[] vector, int at) {
    layout.encodeNear(state, vector, at);
  }

  @Override
  public void unify(int[] vector, int at) {
    layout.unify(vector, at);
  }

  @Override
  public void markTwinSlots(int[] mask, int at) {
    layout.markTwinSlots(mask, at);
  }

  @Override
  public boolean isDecodedIntact() {
    return layout.isDecodedIntact();
  }

  @Override
  public boolean isIntact() {
    return kept.stream().allMatch(ValueCodes::isIntact);
  }

  @Override
  public StateCodec copy() {
    return new PackedStates(this);
  }
}
