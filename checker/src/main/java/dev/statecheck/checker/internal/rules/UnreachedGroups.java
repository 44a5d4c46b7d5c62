package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.rules.DeclaredItems.Item;
import dev.statecheck.checker.internal.rules.DeclaredItems.Sort;
import dev.statecheck.checker.internal.rules.HandlerLinks.Link;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Sorts the states that are never reached into those that come first, and what lies behind each.
 */
final class UnreachedGroups {
  private final Set<Item> neverSeen;

  /** For each such state, the handlers of reached states that name it. */
  private final Map<Item, List<Link>> waysIn = new HashMap<>();

  /** For each, in the order given, those that it could lead to in one step. */
  private final Map<Item, Set<Item>> next = new LinkedHashMap<>();

  UnreachedGroups(HandlerLinks links, List<Link> ofReached, Set<Item> neverSeen) {
    this.neverSeen = neverSeen;
    Map<Item, Set<Item>> senders = new HashMap<>();
    for (Item state : neverSeen) {
      if (state.sort() == Sort.STATE) {
        next.put(state, new HashSet<>());
        for (Link link : links.from(state)) {
          next.get(state).addAll(unreachedIn(link));
          link.names()
              .forEach(named -> senders.computeIfAbsent(named, any -> new HashSet<>()).add(state));
        }
      }
    }
    for (Link link : ofReached) {
      // A message that never comes, because the state that would send it is never reached.
      Set<Item> from = neverSeen.contains(link.action()) ? senders.get(link.action()) : null;
      for (Item target : unreachedIn(link)) {
        if (from == null) {
          waysIn.computeIfAbsent(target, any -> new ArrayList<>()).add(link);
        } else {
          from.forEach(sender -> Objects.requireNonNull(next.get(sender)).add(target));
        }
      }
    }
  }

  private List<Item> unreachedIn(Link link) {
    return link.names().stream()
        .filter(item -> item.sort() == Sort.STATE && neverSeen.contains(item))
        .toList();
  }

  List<Link> waysInto(Item state) {
    return waysIn.getOrDefault(state, List.of());
  }

  /**
   * Each first state, with the others that lie behind it. Of states that lead to each other, the
   * first is one that a reached handler names, or else the one that is defined first.
   */
  Map<Item, Set<Item>> byFirst() {
    Map<Item, Set<Item>> behind = new HashMap<>();
    next.keySet().forEach(state -> behind.put(state, behind(state)));
    // A state has more behind it than any that only follows it.
    List<Item> candidates = new ArrayList<>(next.keySet());
    candidates.sort(
        Comparator.comparing((Item state) -> !waysIn.containsKey(state))
            .thenComparing(state -> -behind.getOrDefault(state, Set.of()).size()));

    Map<Item, Set<Item>> groups = new LinkedHashMap<>();
    Set<Item> placed = new HashSet<>();
    for (Item state : candidates) {
      if (placed.add(state)) {
        groups.put(
            state,
            behind.getOrDefault(state, Set.of()).stream()
                .filter(other -> !placed.contains(other))
                .collect(Collectors.toSet()));
        placed.addAll(groups.get(state));
      }
    }
    return groups;
  }

  /** With the state itself. */
  private Set<Item> behind(Item state) {
    Set<Item> found = new HashSet<>(Set.of(state));
    ArrayDeque<Item> left = new ArrayDeque<>(found);
    while (!left.isEmpty()) {
      for (Item target : next.getOrDefault(left.remove(), Set.of())) {
        if (found.add(target)) {
          left.add(target);
        }
      }
    }
    return found;
  }
}
