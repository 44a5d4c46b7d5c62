package dev.statecheck.checker.internal.value;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What code can tell of a collection, a map or an entry besides its elements.
 *
 * @param hashed whether hash codes decide its order, which can then change from one run of the JVM
 *     to the next
 * @param settings what else differs within its class, such as a comparator
 */
@SuppressWarnings("JdkObsolete") // Users' states may hold a LinkedList.
public record CollectionForm(Class<?> type, boolean hashed, List<@Nullable Object> settings) {
  private static final Class<?> ANY_LENGTH_LIST = Stream.empty().toList().getClass();

  /** The common classes whose instances all act alike. */
  private static final IdentityHashMap<Class<?>, CollectionForm> FIXED = new IdentityHashMap<>();

  static {
    Stream.of(
            new ArrayList<>(),
            new LinkedList<>(),
            new ArrayDeque<>(),
            Arrays.asList(),
            List.of(1),
            new LinkedHashSet<>(),
            Collections.emptyList(),
            Collections.emptySet(),
            Collections.emptyMap(),
            Map.entry(1, 1))
        .forEach(sample -> fix(sample.getClass(), false));
    Stream.of(
            new HashSet<>(),
            new HashMap<>(),
            new ConcurrentHashMap<>(),
            Set.of(),
            Set.of(1),
            Map.of(),
            Map.of(1, 1))
        .forEach(sample -> fix(sample.getClass(), true));
    fix(EnumMap.class, false);
  }

  private static void fix(Class<?> type, boolean hashed) {
    FIXED.put(type, new CollectionForm(type, hashed, List.of()));
  }

  /** The form of a collection, a map or an entry. */
  public static CollectionForm of(Object container) {
    Class<?> type = container.getClass();
    CollectionForm fixed = FIXED.get(type);
    if (fixed != null) {
      return fixed;
    } else if (type == ANY_LENGTH_LIST) {
      return new CollectionForm(type, false, rejectsNull(container) ? List.of() : List.of(true));
    }
    List<@Nullable Object> settings = new ArrayList<>();
    boolean hashed = false;
    if (container instanceof LinkedHashMap<?, ?> map) {
      settings.add(isInAccessOrder(map));
    } else if (container instanceof SortedSet<?> set) {
      settings.add(set.comparator());
    } else if (container instanceof SortedMap<?, ?> map) {
      settings.add(map.comparator());
    } else if (container instanceof PriorityQueue<?> queue) {
      settings.add(queue.comparator());
    } else if (container instanceof PriorityBlockingQueue<?> queue) {
      settings.add(queue.comparator());
    } else if (container instanceof BlockingQueue<?> queue) {
      settings.add(queue.remainingCapacity());
    } else if (container instanceof EnumSet<?> set) {
      // An empty one still knows its enum.
      settings.add(
          set.isEmpty() ? EnumSet.complementOf(set).stream().findFirst().orElse(null) : null);
    } else if (!Shape.isJdks(type)) {
      hashed =
          container instanceof HashMap
              || container instanceof ConcurrentHashMap
              || (container instanceof HashSet && !(container instanceof LinkedHashSet));
    } else if (container instanceof Set<?> set) {
      hashed = probeView(container, set.spliterator(), settings);
    } else if (container instanceof Map<?, ?> map) {
      hashed = probeView(container, map.keySet().spliterator(), settings);
    } else if (container instanceof Collection) {
      settings.add(rejectsNull(container));
    }
    if (!Shape.isJdks(type)) {
      settings.addAll(HiddenParts.ofCollection(container));
    }
    return new CollectionForm(type, hashed, settings);
  }

  /**
   * A view does not show what it wraps, but hands out its spliterator. Returns whether it is
   * hashed.
   */
  private static boolean probeView(
      Object view, Spliterator<?> keys, List<@Nullable Object> settings) {
    settings.add(keys.getClass());
    if (keys.hasCharacteristics(Spliterator.SORTED)) {
      settings.add(keys.getComparator());
      return false;
    }
    boolean rejectsNull = rejectsNull(view);
    boolean ordered = keys.hasCharacteristics(Spliterator.ORDERED);
    settings.add(rejectsNull);
    settings.add(ordered);
    // Of the JDK's sets that promise no order, only Set.of, Hashtable and the concurrent one reject
    // null.
    return !ordered && (rejectsNull || keys.getClass().getName().contains("HashMap$"));
  }

  /** Whether asking a collection or map of the JDK for null throws. */
  @SuppressWarnings({"ReferenceEquality", "ReturnValueIgnored"}) // Both are the probes.
  public static boolean rejectsNull(Object container) {
    if (container.getClass() == ANY_LENGTH_LIST) {
      // List.of and Stream.toList share this class. Only the first is its own copy; an exception
      // would be slow.
      List<?> list = (List<?>) container;
      for (int i = 0; i < list.size(); i++) {
        if (list.get(i) == null) {
          return false;
        }
      }
      return List.copyOf(list) == list;
    }
    try {
      if (container instanceof Map<?, ?> map) {
        map.containsKey(null);
      } else {
        ((Collection<?>) container).contains(null);
      }
      return false;
    } catch (RuntimeException rejected) {
      return true;
    }
  }

  @SuppressWarnings({"unchecked", "ReturnValueIgnored"}) // The copy is thrown away.
  private static boolean isInAccessOrder(LinkedHashMap<?, ?> map) {
    try {
      Map<Object, Object> copy = (Map<Object, Object>) map.clone();
      while (copy.size() < 2) {
        int size = copy.size();
        copy.put(new Object(), "");
        if (copy.size() == size) {
          return false;
        }
      }
      Object eldest = copy.keySet().iterator().next();
      copy.get(eldest);
      return !Objects.equals(copy.keySet().iterator().next(), eldest);
    } catch (RuntimeException refusedBySubclass) {
      return false;
    }
  }
}
