package dev.statecheck.checker.internal.value.solve;

import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.InnerValue;
import dev.statecheck.checker.internal.value.ReadFields;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.instrument.hooks.Relation;
import dev.statecheck.checker.internal.value.instrument.hooks.ValueListener;
import dev.statecheck.checker.internal.value.instrument.hooks.ValueUse;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The comparisons of one run, on one thread. One of records or collections becomes one for each
 * part.
 */
public final class ComparisonLog implements ValueListener {
  /** Unwinds a run that a value sends round a loop too often. */
  static final class TooLong extends Error {
    private static final long serialVersionUID = 1;

    TooLong() {
      super("the checker stopped this run", null, false, false);
    }
  }

  private static final int MAX_IN_STEP = 5_000;
  private static final int MAX_ELEMENTS = 300;
  private static final int MAX_DEPTH = 6;

  /** A set or map this large is taken for a constant table, and sorted once. */
  private static final int TABLE_SIZE = 50;

  private static final int MAX_TABLES = 100;

  private final ReadFields reads;
  private final boolean stopsLongRuns;
  private final Thread owner = Thread.currentThread();
  private final List<MadeComparison> comparisons = new ArrayList<>();
  private final Set<Long> heldInStep = new HashSet<>();
  private final IdentityHashMap<Object, List<?>> tables = new IdentityHashMap<>();
  private long context;
  private long held;
  private int step;
  private int inStep;

  /** Taking an operand apart may run the user's code. */
  private boolean busy;

  public ComparisonLog(ReadFields reads, boolean stopsLongRuns) {
    this.reads = reads;
    this.stopsLongRuns = stopsLongRuns;
  }

  public List<MadeComparison> comparisons() {
    return comparisons;
  }

  int steps() {
    return step + 1;
  }

  public void nextStep() {
    step++;
    inStep = 0;
    context = 0;
    held = 0;
    heldInStep.clear();
  }

  @Override
  public void read(ValueUse.FieldRead read) {
    reads.note(read);
    if (isHeard() && !read.inObjectMethod && (int) context != read.field.hashCode()) {
      context = context << Integer.SIZE | Integer.toUnsignedLong(read.field.hashCode());
    }
  }

  @Override
  public void compared(ValueUse.Compare use, @Nullable Object left, @Nullable Object right) {
    if (left == null || !isHeard()) {
      return;
    } else if (inStep++ > MAX_IN_STEP) {
      if (stopsLongRuns) {
        throw new TooLong();
      }
      return;
    }
    busy = true;
    int first = comparisons.size();
    try {
      for (Object other : right == null ? use.constants : List.of(right)) {
        add(use, left, other);
      }
      long key = (context * 31 + use.number + 1) * 0x9E3779B97F4A7C15L;
      if (comparisons.subList(first, comparisons.size()).stream().anyMatch(MadeComparison::holds)
          && heldInStep.add(key)) {
        held += key ^ key >>> 29;
      }
    } catch (RuntimeException unreadable) {
      // A collection of the user's may refuse to be walked. The code under test must not notice.
    } finally {
      busy = false;
    }
  }

  /** A thread that the code starts inherits the listener, and may outlive the run. */
  private boolean isHeard() {
    return Thread.currentThread().equals(owner) && !busy;
  }

  private void add(ValueUse.Compare use, Object left, Object right) {
    switch (use.relation) {
      case MEMBER -> {
        List<?> members = membersOf(left);
        for (Object sought : right instanceof Collection ? membersOf(right) : List.of(right)) {
          members.forEach(member -> addParts(use, Relation.EQUAL, sought, member, 0));
        }
      }
      case INSTANCE_OF -> {
        Object error = left instanceof Class ? right : left;
        Object type = right instanceof ValueUse.NamedType named ? named.load().orElse(null) : left;
        if (error instanceof Throwable && type instanceof Class) {
          log(use, use.relation, error.getClass(), type);
        }
      }
      case SPLITS -> {
        String separator =
            right.toString().replaceAll("\\\\s\\*|\\+$", "").replace("\\s", " ").replace("\\", "");
        if (right instanceof String && !separator.contains("[")) {
          log(use, Relation.CONTAINS, left.toString(), separator);
        }
      }
      case UNASKED -> {}
      case MATCHES -> log(use, use.relation, left.toString(), right.toString());
      default -> addParts(use, use.relation, left, right, 0);
    }
  }

  /** In an order that is the same in every JVM. */
  private List<?> membersOf(Object holder) {
    if (holder instanceof Class<?> type && type.isEnum()) {
      return Stream.of(type.getEnumConstants())
          .map(constant -> ((Enum<?>) constant).name())
          .toList();
    }
    Collection<?> all =
        holder instanceof Map<?, ?> map
            ? map.keySet()
            : holder instanceof Collection<?> collection ? collection : List.of();
    if (all.isEmpty()
        || all.size() > Identity.MAX_ELEMENTS
        || all.iterator().next() instanceof Enum) {
      return List.of();
    }
    if (all instanceof List) {
      return all.stream().limit(MAX_ELEMENTS).toList();
    }
    List<?> members = tables.get(holder);
    if (members == null) {
      List<Map.Entry<String, Object>> texts = new ArrayList<>();
      all.forEach(member -> texts.add(new AbstractMap.SimpleEntry<>(Text.of(member), member)));
      members =
          texts.stream()
              .sorted(Map.Entry.comparingByKey())
              .limit(MAX_ELEMENTS)
              .map(Map.Entry::getValue)
              .toList();
      if (all.size() >= TABLE_SIZE && tables.size() < MAX_TABLES) {
        tables.put(holder, members);
      }
    }
    return members;
  }

  private void addParts(
      ValueUse.Compare use,
      Relation relation,
      @Nullable Object left,
      @Nullable Object right,
      int depth) {
    if (left == null
        || right == null
        || left instanceof Enum
        || left instanceof Boolean
        || depth > MAX_DEPTH) {
      return;
    } else if (isPlain(left) && isPlain(right)) {
      log(use, relation, frozen(left), frozen(right));
      return;
    }
    boolean sized = InnerValue.isSized(left) && InnerValue.isSized(right);
    // A class's own compareTo is instrumented, and tells of the parts itself.
    if (relation == Relation.EQUAL && (sized || left.getClass() == right.getClass())) {
      List<?> one = left instanceof Set ? membersOf(left) : InnerValue.partsOf(left);
      List<?> other = right instanceof Set ? membersOf(right) : InnerValue.partsOf(right);
      if (sized) {
        log(use, Relation.LEVEL, one.size(), other.size());
      }
      for (int i = 0; i < Math.min(MAX_ELEMENTS, Math.min(one.size(), other.size())); i++) {
        addParts(use, relation, one.get(i), other.get(i), depth + 1);
      }
    }
  }

  private static boolean isPlain(Object value) {
    return value instanceof Number
        || value instanceof CharSequence
        || value instanceof Date
        || Shape.of(value.getClass()).form() == Shape.Form.LEAF;
  }

  @SuppressWarnings("JavaUtilDate") // Users compare them.
  private static Object frozen(Object value) {
    return value instanceof CharSequence
        ? value.toString()
        : value instanceof Date date ? date.clone() : value;
  }

  private void log(ValueUse.Compare use, Relation relation, Object left, Object right) {
    comparisons.add(new MadeComparison(use, relation, left, right, context, held, step));
  }
}
