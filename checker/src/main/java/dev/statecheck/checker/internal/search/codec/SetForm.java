package dev.statecheck.checker.internal.search.codec;

import dev.statecheck.checker.internal.value.CollectionForm;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The kinds of set and map that can be built again from their members, in whatever order. */
enum SetForm {
  HASH,
  IMMUTABLE,
  UNMODIFIABLE_HASH,
  NATURAL_ORDER,
  OF_ENUM;

  private static final Set<Class<?>> IMMUTABLE_CLASSES =
      Set.of(
          Set.of().getClass(), Set.of(1).getClass(), Map.of().getClass(), Map.of(1, 1).getClass());

  private static final List<CollectionForm> VIEWS =
      List.of(
          CollectionForm.of(Collections.unmodifiableSet(new HashSet<>())),
          CollectionForm.of(Collections.unmodifiableMap(new HashMap<>())));

  /** Null for any other set or map. {@code keys} is the declared type of its keys or members. */
  static @Nullable SetForm of(Object container, Class<?> keys) {
    Class<?> type = container.getClass();
    if (type == HashSet.class || type == HashMap.class) {
      return HASH;
    } else if (IMMUTABLE_CLASSES.contains(type)) {
      return IMMUTABLE;
    } else if (type == TreeSet.class) {
      return ((TreeSet<?>) container).comparator() == null ? NATURAL_ORDER : null;
    } else if (type == TreeMap.class) {
      return ((TreeMap<?, ?>) container).comparator() == null ? NATURAL_ORDER : null;
    } else if (container instanceof EnumSet || type == EnumMap.class) {
      return keys.isEnum() ? OF_ENUM : null;
    }
    boolean isView = type == VIEWS.get(0).type() || type == VIEWS.get(1).type();
    return isView && VIEWS.contains(CollectionForm.of(container)) ? UNMODIFIABLE_HASH : null;
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // It is what the handler made, null and all.
  Object set(List<Members.Member> members, Class<?> keys) {
    Set<Object> set =
        switch (this) {
          case NATURAL_ORDER -> new TreeSet<>();
          case OF_ENUM -> (Set<Object>) (Set<?>) EnumSet.noneOf((Class<SetForm>) keys);
          default -> new HashSet<>(capacity(members));
        };
    for (int i = 0; i < members.size(); i++) {
      set.add(members.get(i).key());
    }
    return this == IMMUTABLE
        ? Set.of(set.toArray())
        : this == UNMODIFIABLE_HASH ? Collections.unmodifiableSet(set) : set;
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // As for a set.
  Object map(List<Members.Member> entries, Class<?> keys) {
    Map<Object, Object> map =
        switch (this) {
          case NATURAL_ORDER -> new TreeMap<>();
          case OF_ENUM -> (Map<Object, Object>) (Map<?, ?>) new EnumMap<>((Class<SetForm>) keys);
          default -> new HashMap<>(capacity(entries));
        };
    for (int i = 0; i < entries.size(); i++) {
      map.put(entries.get(i).key(), entries.get(i).value());
    }
    return this == IMMUTABLE
        ? Map.copyOf(map)
        : this == UNMODIFIABLE_HASH ? Collections.unmodifiableMap(map) : map;
  }

  private static int capacity(List<?> members) {
    return Math.max(16, members.size() * 4 / 3 + 1);
  }

  boolean isMutable() {
    return this != IMMUTABLE && this != UNMODIFIABLE_HASH;
  }
}
