package dev.statecheck.checker.internal.tools.conformance;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The graph as it shows from outside. One action can have several outcomes, because the
 * implementation's own environment decides, and several nodes can look alike.
 */
final class ObservableGraph {
  final Implementation implementation;

  /** Actions that the feature can get, and that the mapping says nothing of. */
  final Set<String> unmapped = new TreeSet<>();

  /** Whether the graph has a step that cannot be expected of an implementation. */
  boolean leavesStepsOut;

  private record Steps(List<Edge> driven, List<Edge> automatic, List<Edge> silent) {}

  private final StateGraph graph;
  private final Map<Integer, Steps> steps = new HashMap<>();
  private final Map<List<Integer>, Map<DrivenAction, AllowedOutcomes>> choices = new HashMap<>();

  ObservableGraph(Implementation implementation, StateGraph graph) {
    this.implementation = implementation;
    this.graph = graph;
  }

  /** Where the implementation may be once it is set up. */
  List<PossibleNodes> starts() {
    return settle(graph.starts().stream().filter(edge -> !edge.step().restarts()).toList());
  }

  Map<DrivenAction, AllowedOutcomes> from(PossibleNodes position) {
    return choices.computeIfAbsent(position.nodes(), this::choicesFrom);
  }

  List<DrivenAction> refusalsIn(PossibleNodes position) {
    return from(position).entrySet().stream()
        .filter(choice -> choice.getValue().mustRefuse())
        .map(Map.Entry::getKey)
        .toList();
  }

  private Map<DrivenAction, AllowedOutcomes> choicesFrom(List<Integer> nodes) {
    Map<DrivenAction, List<Edge>> alike = new LinkedHashMap<>();
    for (int node : nodes) {
      for (Edge edge : stepsFrom(node).driven) {
        alike.computeIfAbsent(DrivenAction.of(edge.step()), first -> new ArrayList<>()).add(edge);
      }
    }
    Map<DrivenAction, AllowedOutcomes> found = new LinkedHashMap<>();
    alike.forEach(
        (driven, edges) -> {
          List<PossibleNodes> outcomes = settle(edges);
          if (!outcomes.isEmpty()) {
            found.put(driven, choice(edges, outcomes));
          }
        });
    return found;
  }

  private AllowedOutcomes choice(List<Edge> edges, List<PossibleNodes> outcomes) {
    Step first = edges.get(0).step();
    return new AllowedOutcomes(
        Objects.requireNonNull(first.action()),
        Objects.requireNonNull(Objects.requireNonNull(entryFor(first)).perform()),
        outcomes,
        edges.stream().anyMatch(edge -> !edge.step().isTransition()),
        edges.stream()
            .allMatch(
                e -> e.step().isIgnoredInput() && e.step().input() instanceof Input.Dispatch));
  }

  /** Where these edges come to rest; empty if one way is cut, since anything may happen there. */
  private List<PossibleNodes> settle(List<Edge> edges) {
    Map<Integer, List<Edge>> ways = new TreeMap<>();
    ArrayDeque<List<Edge>> waiting = new ArrayDeque<>(edges.stream().map(List::of).toList());
    while (!waiting.isEmpty()) {
      List<Edge> way = waiting.remove();
      Edge last = way.get(way.size() - 1);
      if (!last.staysInGraph() || !last.step().all(Occurrence.HandlerFailed.class).isEmpty()) {
        leavesStepsOut = true;
        return List.of();
      } else if (ways.putIfAbsent(last.target(), way) == null) {
        Steps next = stepsFrom(last.target());
        Stream.concat(next.automatic.stream(), next.silent.stream())
            .forEach(edge -> waiting.add(Stream.concat(way.stream(), Stream.of(edge)).toList()));
      }
    }
    Predicate<Integer> busy = node -> isBusy(node, new TreeSet<>());
    // A feature that cycles for ever may be seen at any node of the cycle.
    if (!ways.keySet().stream().allMatch(busy)) {
      ways.keySet().removeIf(busy);
    }
    Map<Object, PossibleNodes> byLooks = new LinkedHashMap<>();
    ways.forEach(
        (node, way) -> {
          Object looks = looksOf(node);
          byLooks
              .computeIfAbsent(Identity.of(looks), key -> new PossibleNodes(looks, new TreeMap<>()))
              .ways()
              .put(node, way);
        });
    return List.copyOf(byLooks.values());
  }

  private boolean isBusy(int node, Set<Integer> seen) {
    return seen.add(node)
        && (!stepsFrom(node).automatic.isEmpty()
            || stepsFrom(node).silent.stream().anyMatch(edge -> isBusy(edge.target(), seen)));
  }

  private Steps stepsFrom(int node) {
    return steps.computeIfAbsent(node, this::sort);
  }

  private Steps sort(int node) {
    Steps sorted = new Steps(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (Edge edge : graph.edgesFrom(node)) {
      Step step = edge.step();
      Object action = step.action();
      if (step.restarts()) {
        continue;
      }
      if (step.input() instanceof Input.Transit transit && transit.fate() != Input.Fate.DELIVERED) {
        leavesStepsOut = true;
      } else if (action == null) {
        // A late answer, or a link in a chain of stages: it may or may not have happened.
        sorted.silent.add(edge);
      } else {
        Mapping.Entry entry = entryFor(step);
        if (entry == null) {
          unmapped.add(Kind.ofValue(action).source());
        } else if (entry.role() == Mapping.Role.DRIVEN) {
          sorted.driven.add(edge);
        } else if (entry.role() == Mapping.Role.AUTOMATIC && edge.target() != node) {
          sorted.automatic.add(edge);
        }
      }
    }
    return sorted;
  }

  Mapping.@Nullable Entry entryFor(Step step) {
    return implementation
        .mapping()
        .find(graph.spec().wiring, step.input().instance(), Objects.requireNonNull(step.action()));
  }

  private @Nullable Object looksOf(int node) {
    Object state = graph.configuration(node).state();
    try {
      return implementation.expected().apply(state);
    } catch (RuntimeException e) {
      throw new SpecException(
          "What '%s' should show in %s cannot be worked out: %s. observing(…) must take every state of the feature."
              .formatted(implementation.name(), Text.of(state), Text.of(e)),
          e);
    }
  }
}
