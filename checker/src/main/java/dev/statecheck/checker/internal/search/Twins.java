package dev.statecheck.checker.internal.search;

import dev.statecheck.checker.internal.search.codec.Codec;
import dev.statecheck.checker.internal.search.storage.Chunk;
import dev.statecheck.checker.internal.search.storage.Search;
import dev.statecheck.checker.internal.search.storage.VectorTable;
import dev.statecheck.checker.internal.search.symmetry.Symmetry;
import dev.statecheck.checker.internal.step.Input;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The vectors of a table that stand for equal things which code can tell apart. Each is explored,
 * but they count once.
 */
final class Twins {
  /** A transition, with the number of the way in which its input went. */
  private record Move(Object input, int way, IntBuffer target) {}

  private final VectorTable table;
  private final Consumer<int[]> unify;

  /** A vector for each group of equal ones, unless the group is only that vector. */
  private final VectorTable groups;

  /** For each member, its group and then its number, in ascending order. */
  private final long[] members;

  /** {@code symmetry} is null unless the spec declares some. */
  Twins(VectorTable table, Codec codec, @Nullable Symmetry symmetry) {
    this.table = table;
    this.unify = symmetry == null ? codec::unify : symmetry::unify;
    this.groups = new VectorTable(table.width());
    int[] slots = codec.twinSlots();
    if (symmetry != null && Arrays.stream(slots).anyMatch(slot -> slot != 0)) {
      Arrays.fill(slots, -1);
    }
    LongStream.Builder found = LongStream.builder();
    table.forEachWithAny(slots, id -> place(id, found));
    this.members = found.build().sorted().toArray();
  }

  private void place(int id, LongStream.Builder found) {
    int[] vector = new int[table.width()];
    table.read(id, vector);
    int[] unified = vector.clone();
    unify.accept(unified);
    if (Arrays.equals(vector, unified)) {
      return;
    }
    int group = groups.find(unified);
    if (group == VectorTable.ABSENT) {
      group = groups.add(unified);
      int usual = table.find(unified);
      if (usual != VectorTable.ABSENT) {
        found.add((long) group << 32 | usual);
      }
    }
    found.add((long) group << 32 | id);
  }

  /** How many vectors the table has besides one of each group. */
  int surplus() {
    return members.length - groups.size();
  }

  /** Gives the numbers of each group that has several, in ascending order. */
  void forEachGroup(Consumer<int[]> each) {
    for (int from = 0, to = 0; from < members.length; from = to) {
      while (to < members.length && members[to] >>> 32 == members[from] >>> 32) {
        to++;
      }
      if (to - from > 1) {
        each.accept(Arrays.stream(members, from, to).mapToInt(member -> (int) member).toArray());
      }
    }
  }

  /**
   * How many of the transitions that the search counted equal one of a twin. It takes them again.
   */
  long surplusTransitions(Search search, StepExpander expander) {
    Recount recount = new Recount(search, expander);
    forEachGroup(recount::add);
    return recount.surplus;
  }

  private final class Recount {
    private final Search search;
    private final IntConsumer revisit;
    private final IdentityHashMap<Input, InputKey> keys = new IdentityHashMap<>();

    /**
     * Where each move of one node goes. Symmetry renumbers the instances, so only how many counts.
     */
    private final Map<Move, Set<Long>> places = new HashMap<>();

    private @Nullable Input last;
    private int way;
    private long surplus;

    Recount(Search search, StepExpander expander) {
      this.search = search;
      this.revisit = Chunk.revisiting(search, expander);
      expander.reportTransitionsTo(this::see);
    }

    void add(int[] group) {
      if (group[1] >= search.expanded()) {
        return;
      }
      Map<Move, Integer> distinct = new HashMap<>();
      for (int i = 0; i < group.length && group[i] < search.expanded(); i++) {
        last = null;
        places.clear();
        revisit.accept(group[i]);
        places.forEach((move, where) -> distinct.merge(move, where.size(), Math::max));
      }
      distinct.values().forEach(count -> surplus -= count);
    }

    @SuppressWarnings(
        "ReferenceEquality") // The ways of one input come in a row, with that very input.
    private void see(Input input, int[] target) {
      way = input == last ? way + 1 : 0;
      last = input;
      surplus++;
      InputKey key =
          input instanceof Input.Transit
              ? InputKey.of(input)
              : keys.computeIfAbsent(input, InputKey::of);
      int[] unified = target.clone();
      unify.accept(unified);
      places
          .computeIfAbsent(
              new Move(key.content(), way, IntBuffer.wrap(unified)), move -> new HashSet<>(2))
          .add((long) key.channel() << 32 | Integer.toUnsignedLong(key.instance()));
    }
  }
}
