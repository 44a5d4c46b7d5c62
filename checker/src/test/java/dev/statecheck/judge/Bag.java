package dev.statecheck.judge;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The collections in a state. A feature uses one of the three, in classes that code can tell apart.
 */
record Bag(List<Integer> list, Set<Integer> set, Map<Integer, Integer> map) {
  static final Bag NONE = new Bag(List.of(), Set.of(), Map.of());

  enum Container {
    IMMUTABLE_LIST,
    ARRAY_LIST,
    LINKED_SET,
    HASH_SET,
    ASCENDING_SET,
    DESCENDING_SET,
    LINKED_MAP,
    DESCENDING_MAP;

    /** Containers whose bags can be equal. */
    private static final List<List<Container>> FAMILIES =
        List.of(
            List.of(IMMUTABLE_LIST, ARRAY_LIST),
            List.of(LINKED_SET, HASH_SET, ASCENDING_SET, DESCENDING_SET),
            List.of(LINKED_MAP, DESCENDING_MAP));

    /** Another of its family. */
    Container next() {
      List<Container> family =
          FAMILIES.stream().filter(all -> all.contains(this)).findFirst().orElseThrow();
      return family.get((family.indexOf(this) + 1) % family.size());
    }

    Bag of(Collection<Integer> items) {
      return switch (this) {
        case IMMUTABLE_LIST -> new Bag(List.copyOf(items), NONE.set, NONE.map);
        case ARRAY_LIST -> new Bag(new ArrayList<>(items), NONE.set, NONE.map);
        case LINKED_SET -> filled(new LinkedHashSet<>(), items);
        case HASH_SET -> filled(new HashSet<>(), items);
        case ASCENDING_SET -> filled(new TreeSet<>(), items);
        case DESCENDING_SET -> filled(new TreeSet<>(Comparator.reverseOrder()), items);
        case LINKED_MAP -> filled(new LinkedHashMap<>(), items);
        case DESCENDING_MAP -> filled(new TreeMap<>(Comparator.reverseOrder()), items);
      };
    }

    private static Bag filled(Set<Integer> set, Collection<Integer> items) {
      set.addAll(items);
      return new Bag(NONE.list, set, NONE.map);
    }

    private static Bag filled(Map<Integer, Integer> map, Collection<Integer> items) {
      items.forEach(item -> map.put(item, 0));
      return new Bag(NONE.list, NONE.set, map);
    }
  }

  /** Told from the collections themselves, so that the state holds no other trace of it. */
  Container container() {
    if (map instanceof TreeMap) {
      return Container.DESCENDING_MAP;
    } else if (map instanceof LinkedHashMap) {
      return Container.LINKED_MAP;
    } else if (set instanceof TreeSet<Integer> sorted) {
      return sorted.comparator() == null ? Container.ASCENDING_SET : Container.DESCENDING_SET;
    } else if (set instanceof HashSet) {
      return set instanceof LinkedHashSet ? Container.LINKED_SET : Container.HASH_SET;
    }
    return list instanceof ArrayList ? Container.ARRAY_LIST : Container.IMMUTABLE_LIST;
  }

  Collection<Integer> items() {
    return switch (container()) {
      case IMMUTABLE_LIST, ARRAY_LIST -> list;
      case LINKED_MAP, DESCENDING_MAP -> map.keySet();
      default -> set;
    };
  }

  Bag with(int item) {
    Set<Integer> more = new LinkedHashSet<>(items());
    more.add(item);
    return container().of(more);
  }

  @Override
  public String toString() {
    return container() + "" + items();
  }
}
