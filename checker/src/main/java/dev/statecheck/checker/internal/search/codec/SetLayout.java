package dev.statecheck.checker.internal.search.codec;

import dev.statecheck.checker.internal.value.Interner;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.ValueKeys;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A set or a map, with a bit for each member or entry that has turned up: its form, the number of
 * the list of those for which there is no bit, and then the bits. One whose form cannot be built
 * again is also kept whole, under a form of its own.
 */
final class SetLayout extends VariantLayout {
  private static final int HEAD = 2;
  private static final int BITS = 31;
  private static final int MAX_WORDS = 8;
  private static final Comparator<Members.Member> BY_HASH =
      Comparator.comparingInt(Members.Member::keyHash);

  /** A larger one is kept whole, which also holds it to the most elements that a state may have. */
  private static final int MAX_SIZE = 256;

  /** What the workers' layouts have in common. */
  private static final class Shared {
    final boolean isMap;
    final Class<?> keyType;
    final ValueKeys keys;

    /** The usual one first, so that it takes no bits. */
    final List<SetForm> forms = new ArrayList<>(List.of(SetForm.values()));

    final ValueCodes<Object> whole;
    final Interner<List<Integer>> withoutBits = new Interner<>();
    volatile boolean formVaries;

    Shared(JavaType type, ValueKeys keys, ValueCodes<Object> whole) {
      this.isMap = Map.class.isAssignableFrom(type.raw());
      this.keyType = type.argument(0).raw();
      this.keys = keys;
      this.whole = whole;
      withoutBits.code(List.of(), List.of());
    }
  }

  private final Shared shared;
  private final Members members;
  private final List<Integer> rest = new ArrayList<>();
  private final int[] decoded;
  private final int[] scratch;

  /** The one last decoded, if a handler could change it. */
  private @Nullable Object mutable;

  /** It fails once a handler has added to that one or removed from it, even if that is undone. */
  private Iterator<?> untouched = Collections.emptyIterator();

  private boolean orderNoted;

  private SetLayout(Shared shared, Members members, int width) {
    super(width);
    this.shared = shared;
    this.members = members;
    this.decoded = new int[width];
    this.scratch = new int[width];
  }

  static boolean suits(Class<?> type) {
    return Shape.isJdks(type)
        && (Set.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type));
  }

  /**
   * Empty if most samples would be kept whole, as linked ones are. It adds its codes to {@code
   * kept}.
   */
  static List<VariantLayout> of(
      JavaType type, List<Object> samples, ValueKeys keys, List<ValueCodes<?>> kept) {
    Shared shared = new Shared(type, keys, ValueCodes.of(keys));
    List<SetForm> seen =
        samples.stream()
            .flatMap(sample -> Stream.ofNullable(SetForm.of(sample, shared.keyType)))
            .toList();
    if (!keys.areExact() || 2 * seen.size() <= samples.size()) {
      return List.of();
    }
    shared.forms.sort(Comparator.comparing(form -> -Collections.frequency(seen, form)));
    ValueCodes<Members.Member> codes = Members.newCodes(keys);
    kept.addAll(List.of(codes, shared.whole));
    SetLayout widest = new SetLayout(shared, new Members(codes), HEAD + MAX_WORDS);
    samples.forEach(sample -> widest.encode(sample, widest.scratch, 0));
    // A set that grows is likely to get members that it has not had so far.
    int words = Math.min(MAX_WORDS, 2 * codes.size() / BITS + 2);
    return List.of(new SetLayout(shared, new Members(codes), HEAD + words));
  }

  @Override
  boolean suits(@Nullable Object value) {
    return value != null;
  }

  @Override
  void encode(@Nullable Object value, int[] vector, int at) {
    Arrays.fill(vector, at, at + width, 0);
    int size = 0;
    boolean distinct = true;
    if (shared.isMap) {
      for (Map.Entry<?, ?> entry : ((Map<?, ?>) Objects.requireNonNull(value)).entrySet()) {
        distinct &= add(members.code(entry.getKey(), entry.getValue()), vector, at);
        size++;
      }
    } else {
      for (Object member : (Set<?>) Objects.requireNonNull(value)) {
        distinct &= add(members.code(member, null), vector, at);
        size++;
      }
    }
    writeRest(vector, at);
    vector[at] = formOf(value, distinct && size <= MAX_SIZE);
    if (size > 1 && !orderNoted) {
      // Its key tells the scope if hash codes decide its order.
      shared.keys.of(value);
      orderNoted = true;
    }
  }

  /** False if it is there already, as with two equal arrays. */
  private boolean add(int code, int[] vector, int at) {
    int slot = HEAD + code / BITS;
    int bit = 1 << code % BITS;
    if (slot < width && (vector[at + slot] & bit) == 0) {
      vector[at + slot] |= bit;
      return true;
    }
    boolean isNew = slot >= width && !rest.contains(code);
    rest.add(code);
    return isNew;
  }

  private void writeRest(int[] vector, int at) {
    if (!rest.isEmpty()) {
      List<Integer> sorted = rest.stream().sorted().toList();
      rest.clear();
      vector[at + 1] = shared.withoutBits.code(sorted, sorted);
    }
  }

  private int formOf(Object value, boolean canRebuild) {
    SetForm form = canRebuild ? SetForm.of(value, shared.keyType) : null;
    if (form == shared.forms.get(0)) {
      return 0;
    }
    if (!shared.formVaries) {
      shared.formVaries = true;
    }
    return form == null
        ? shared.forms.size() + shared.whole.code(value)
        : shared.forms.indexOf(form);
  }

  private void forEachCode(int[] vector, int at, IntConsumer each) {
    for (int slot = HEAD; slot < width; slot++) {
      for (int left = vector[at + slot]; left != 0; left &= left - 1) {
        each.accept((slot - HEAD) * BITS + Integer.numberOfTrailingZeros(left));
      }
    }
    if (vector[at + 1] != 0) {
      shared.withoutBits.value(vector[at + 1]).forEach(each::accept);
    }
  }

  @Override
  Object read(int[] vector, int at) {
    mutable = null;
    if (vector[at] >= shared.forms.size()) {
      return shared.whole.value(vector[at] - shared.forms.size());
    }
    List<Members.Member> all = new ArrayList<>(16);
    forEachCode(vector, at, code -> all.add(members.member(code)));
    // The members' numbers depend on the workers, and the order within a bucket must not.
    all.sort(BY_HASH);
    SetForm form = shared.forms.get(vector[at]);
    Object built = shared.isMap ? form.map(all, shared.keyType) : form.set(all, shared.keyType);
    if (form.isMutable()) {
      mutable = built;
      untouched = (built instanceof Map<?, ?> map ? map.keySet() : (Set<?>) built).iterator();
      System.arraycopy(vector, at, decoded, 0, width);
    }
    return built;
  }

  @Override
  void unify(int[] vector, int at) {
    vector[at] = 0;
    if (members.hasTwins()) {
      System.arraycopy(vector, at, scratch, 0, width);
      Arrays.fill(vector, at, at + width, 0);
      forEachCode(scratch, 0, code -> add(members.firstEqual(code), vector, at));
      writeRest(vector, at);
    }
  }

  @Override
  void markTwinSlots(int[] mask, int at) {
    mask[at] |= shared.formVaries ? -1 : 0;
    if (members.hasTwins()) {
      Arrays.fill(mask, at + 1, at + width, -1);
    }
  }

  @Override
  boolean isDecodedIntact() {
    if (mutable == null) {
      return true;
    }
    try {
      if (untouched.hasNext()) {
        untouched.next();
      }
    } catch (ConcurrentModificationException changed) {
      return false;
    }
    encode(mutable, scratch, 0);
    return Arrays.equals(scratch, decoded);
  }

  @Override
  VariantLayout copy() {
    return new SetLayout(shared, members.copy(), width);
  }
}
