package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.tools.guard.Facts;
import dev.statecheck.checker.internal.value.Identity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What handlers were given, for each way in which they ended: the examples for their guards. */
final class HandlerCases {
  // Together these keep it to some tens of megabytes.
  private static final int MAX_CASES = 300_000;
  private static final int MAX_VALUES = 50_000;

  private static final int MAX_REMEMBERED = 4096;

  /** The numbers of three values. */
  record Case(int state, int input, int peers) {}

  private final Map<TransitionKind, Set<Case>> cases = new HashMap<>();
  private final Set<TransitionKind> overfull = new HashSet<>();
  private final List<Object> values = new ArrayList<>();
  private final Map<Object, Integer> numbers = new HashMap<>();

  /** The steps from one node share their state, and all steps share their inputs. */
  private final IdentityHashMap<Object, Integer> recent = new IdentityHashMap<>();

  /** The peers that were ever shown as none or several. The others read better as one state. */
  private final Set<String> lists = new HashSet<>();

  private int size;

  /** {@code peers} has the states that the handler could read, by name. */
  void add(TransitionKind kind, Object state, Object input, Map<String, @Nullable Object> peers) {
    if (overfull.contains(kind)) {
      return;
    }
    peers.forEach(
        (name, shown) -> {
          if (shown instanceof List<?> states && states.size() != 1) {
            lists.add(name);
          }
        });
    Case one = new Case(number(state), number(input), number(peers));
    Set<Case> known = cases.computeIfAbsent(kind, key -> new LinkedHashSet<>());
    if (one.state < 0 || one.input < 0 || one.peers < 0 || (known.add(one) && ++size > MAX_CASES)) {
      overfull.add(kind);
      size -= known.size();
      cases.remove(kind);
    }
  }

  /** Negative if there is no room for it. */
  private int number(Object value) {
    if (recent.size() == MAX_REMEMBERED) {
      recent.clear();
    }
    return recent.computeIfAbsent(
        value,
        key -> {
          Object identity = Identity.loosely(value);
          if (values.size() < MAX_VALUES && numbers.putIfAbsent(identity, values.size()) == null) {
            values.add(value);
          }
          return numbers.getOrDefault(identity, -1);
        });
  }

  /** Empty if there are too many to keep. */
  Set<Case> of(List<TransitionKind> kinds) {
    Set<Case> all = new LinkedHashSet<>();
    if (kinds.stream().allMatch(cases::containsKey)) {
      kinds.forEach(kind -> all.addAll(cases.getOrDefault(kind, Set.of())));
    }
    return all;
  }

  Map<String, @Nullable Object> facts(Case one) {
    Map<String, @Nullable Object> facts = Facts.of(values.get(one.state), values.get(one.input));
    ((Map<?, ?>) values.get(one.peers))
        .forEach(
            (name, shown) -> {
              String peer = String.valueOf(name);
              Object state =
                  shown instanceof List<?> only && !lists.contains(peer) ? only.get(0) : shown;
              facts.putAll(Facts.named(facts.containsKey(peer) ? "peer " + peer : peer, state));
            });
    return facts;
  }
}
