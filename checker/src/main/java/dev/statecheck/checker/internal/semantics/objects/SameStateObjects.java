package dev.statecheck.checker.internal.semantics.objects;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Picks, among the objects that look like one state, those worth exploring further. */
final class SameStateObjects {
  /** How many objects, and how many values of any one field, are explored for a state. */
  static final int LIMIT = 128;

  /** What to do with an object. */
  enum Novelty {
    KNOWN,
    NEW,
    TOO_MANY
  }

  private final Set<FieldValues> objects = new HashSet<>();
  private final Map<String, Set<List<@Nullable Object>>> values = new HashMap<>();

  /** A new value of one field counts even past the limit, so that a log cannot hide a counter. */
  Novelty offer(FieldValues object) {
    if (objects.contains(object)) {
      return Novelty.KNOWN;
    }
    boolean wanted = objects.size() < LIMIT;
    for (Map.Entry<String, List<@Nullable Object>> field : object.fields().entrySet()) {
      var known = values.computeIfAbsent(field.getKey(), name -> new HashSet<>());
      wanted |= known.size() < LIMIT && known.add(field.getValue());
    }
    if (wanted) {
      objects.add(object);
    }
    return wanted ? Novelty.NEW : Novelty.TOO_MANY;
  }

  /** The fields in which objects that look alike differ. */
  Set<String> varying() {
    Set<String> names = new TreeSet<>(values.keySet());
    names.removeIf(name -> values.getOrDefault(name, Set.of()).size() < 2);
    return names;
  }
}
