package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.step.ObjectEvent;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.tools.guard.Guard;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Address;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Words when a handler of one feature takes each of its arrows. */
final class ArrowGuards {
  /**
   * @param texts for each branch, without brackets; empty if it is the only one
   * @param exact whether each arrow has a condition, rather than the reason why it has none
   */
  record Worded(List<String> texts, boolean exact) {}

  static final String UNDECIDED = "not decided by state and input";

  private static final String TOO_MANY = "too many cases for a guard";

  private static final int MAX_EVENT = 50;

  private final Definition feature;

  /**
   * For a mutable object, the answers, tasks and deadlines behind each kind. Their words are its
   * guard.
   */
  private final Map<TransitionKind, Set<String>> events = new HashMap<>();

  private final HandlerCases own = new HandlerCases();
  private final HandlerCases withPeers = new HandlerCases();

  ArrowGuards(Definition feature) {
    this.feature = feature;
  }

  /** {@code index} is that of the action's arrival among the step's occurrences. */
  void see(TransitionKind kind, Step step, int index, Wiring wiring) {
    Occurrence.Received received = (Occurrence.Received) step.occurrences().get(index);
    if (received.action() instanceof ObjectEvent event) {
      events.computeIfAbsent(kind, unused -> new TreeSet<>()).add(event.text());
      return;
    }
    @Nullable Object[] states = step.statesAt(index, wiring);
    Object state = Objects.requireNonNull(states[received.instance()]);
    own.add(kind, state, received.action(), Map.of());
    if (!feature.reads().isEmpty()) {
      Map<String, @Nullable Object> peers = new TreeMap<>();
      Occurrence.all(Occurrence.Read.class, step.occurrences().subList(0, index))
          .forEach(read -> peers.put(read.peer().toString(), read.states()));
      for (Instance peer : wiring.composed() ? wiring.instances() : List.<Instance>of()) {
        if (feature.reads().stream().anyMatch(peer::answersTo)) {
          peers.put(peer.label(), states[peer.index()]);
        }
      }
      withPeers.add(kind, state, received.action(), peers);
    }
  }

  /** A branch is the kinds that one arrow stands for, or those that have no arrow. */
  Worded of(List<List<TransitionKind>> branches) {
    if (events.containsKey(branches.get(0).get(0))) {
      return new Worded(branches.stream().map(this::eventsOf).toList(), branches.size() == 1);
    } else if (branches.size() == 1) {
      return new Worded(List.of(""), true);
    }
    Map<Integer, Set<HandlerCases.Case>> groups = groups(own, branches);
    if (groups.containsValue(Set.of())) {
      return worded(branches, Map.of(), TOO_MANY, false);
    }
    Map<Integer, Guard> guards = new HashMap<>(guards(own, groups, branches));
    if (areApart(groups)) {
      return worded(branches, guards, "no short guard", true);
    }
    if (!feature.reads().isEmpty()) {
      groups = groups(withPeers, branches);
      if (!groups.containsValue(Set.of())) {
        guards(withPeers, groups, branches).forEach(guards::putIfAbsent);
      }
    }
    return worded(branches, guards, undecided(feature), false);
  }

  private String eventsOf(List<TransitionKind> branch) {
    List<String> texts =
        branch.stream()
            .flatMap(kind -> events.getOrDefault(kind, Set.of()).stream())
            .distinct()
            .toList();
    String first = texts.isEmpty() ? UNDECIDED : texts.get(0);
    return (first.length() > MAX_EVENT
            ? first.substring(0, first.offsetByCodePoints(MAX_EVENT, -1)) + "…"
            : first)
        + (texts.size() > 1 ? ", and " + Text.count(texts.size() - 1, "other") : "");
  }

  /** For arrows that one state and input can take more than one of. */
  static String undecided(Definition feature) {
    return feature.reads().isEmpty()
        ? UNDECIDED
        : feature.reads().stream()
            .map(Address::name)
            .distinct()
            .collect(Collectors.joining(" or ", "depends on ", ""));
  }

  private static Map<Integer, Set<HandlerCases.Case>> groups(
      HandlerCases cases, List<List<TransitionKind>> branches) {
    Map<Integer, Set<HandlerCases.Case>> groups = new TreeMap<>();
    branches.forEach(branch -> groups.put(groups.size(), cases.of(branch)));
    return groups;
  }

  private static boolean areApart(Map<Integer, Set<HandlerCases.Case>> groups) {
    Set<HandlerCases.Case> all = new HashSet<>();
    return groups.values().stream().flatMap(Set::stream).allMatch(all::add);
  }

  private static Map<Integer, Guard> guards(
      HandlerCases cases,
      Map<Integer, Set<HandlerCases.Case>> groups,
      List<List<TransitionKind>> branches) {
    // A guard for several kinds of state must not name a field that only some of them have.
    List<TransitionKind> kinds = branches.stream().flatMap(List::stream).toList();
    Set<String> fields = new HashSet<>();
    List<Set<String>> ofEach = new ArrayList<>();
    if (kinds.stream().map(TransitionKind::from).distinct().count() > 1) {
      kinds.forEach(
          kind -> ofEach.add(cases.facts(cases.of(List.of(kind)).iterator().next()).keySet()));
      ofEach.forEach(fields::addAll);
      fields.removeIf(name -> ofEach.stream().allMatch(names -> names.contains(name)));
    }
    return Guard.tellApart(
        groups,
        one -> {
          Map<String, @Nullable Object> facts = cases.facts(one);
          facts.keySet().removeAll(fields);
          return facts;
        });
  }

  private static Worded worded(
      List<List<TransitionKind>> branches,
      Map<Integer, Guard> guards,
      String whyNone,
      boolean decided) {
    Predicate<List<TransitionKind>> isDrawn = branch -> branch.get(0).to() != null;
    boolean otherwise =
        decided && guards.size() == branches.size() - 1 && branches.stream().allMatch(isDrawn);
    List<String> texts = new ArrayList<>();
    boolean exact = true;
    for (int i = 0; i < branches.size(); i++) {
      Guard guard = guards.get(i);
      texts.add(guard != null ? guard.toString() : otherwise ? "otherwise" : whyNone);
      exact &= guard != null || otherwise || !isDrawn.test(branches.get(i));
    }
    return new Worded(texts, exact);
  }
}
