package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.search.Explorer;
import dev.statecheck.checker.internal.search.InputKey;
import dev.statecheck.checker.internal.search.codec.Codec;
import dev.statecheck.checker.internal.search.storage.Search;
import dev.statecheck.checker.internal.search.symmetry.Symmetry;
import dev.statecheck.checker.internal.semantics.PurityCheck;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.Terminals;
import dev.statecheck.checker.internal.spec.watch.StoppableThread;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The configurations that a search found, numbered from 0 in breadth-first order. Numbers and the
 * order of edges are the same in every run. Edges are not stored: asking for them runs the handlers
 * again, so keep what you need twice. Thread-safe.
 */
public final class StateGraph {
  private final Explorer explorer;
  private final Semantics semantics;
  private final Search search;
  private final Codec codec;
  private final PurityCheck purityCheck;
  private final @Nullable Symmetry symmetry;

  /** Reads the graph that {@code explorer} has found. */
  StateGraph(Explorer explorer) {
    this.explorer = explorer;
    this.semantics = explorer.semantics;
    this.search = explorer.search;
    this.codec = explorer.codec();
    this.symmetry = explorer.symmetry;
    // Only the check for purity undoes what an impure handler does to its state.
    this.purityCheck = explorer.observations().hasImpurity() ? PurityCheck.FULL : PurityCheck.NONE;
  }

  public SpecModel spec() {
    return semantics.spec();
  }

  /** For the values in scope, and what is assumed of each method. */
  public Semantics semantics() {
    return semantics;
  }

  /** How its steps must be taken again. */
  PurityCheck purityCheck() {
    return purityCheck;
  }

  public int size() {
    return search.nodes().size();
  }

  /** The number of steps on a shortest path to {@code node}, not counting the start. */
  public int depth(int node) {
    return search.depth(node);
  }

  /** The node before {@code node} on its shortest path; -1 for an initial one. */
  public int parent(int node) {
    return search.parent(node);
  }

  public synchronized Configuration configuration(int node) {
    StoppableThread.leaveIfAbandoned();
    return codec.decode(search.vector(node));
  }

  /** The node of a configuration; -1 if it is null or was not explored. */
  public synchronized int nodeOf(@Nullable Configuration configuration) {
    if (configuration == null) {
      return -1;
    }
    try {
      // A finding's trace may come from a search that follows more than this one.
      int[] vector =
          codec.encode(
              semantics.firstMemory().followsKeysOrMonitors()
                  ? configuration
                  : configuration.with(configuration.memory().withoutKeysAndMonitors()));
      if (symmetry != null) {
        symmetry.canonicalise(vector);
      }
      return search.nodes().find(vector);
    } catch (Identity.TooLarge e) {
      return -1;
    }
  }

  /**
   * Each group of nodes whose configurations are equal, and differ only as in a collection's class
   * or order.
   */
  public List<int[]> twins() {
    List<int[]> groups = new ArrayList<>();
    explorer.forEachGroupOfTwins(groups::add);
    return groups;
  }

  /** What is the same for the inputs of twins. */
  public static Object keyOf(Input input) {
    return InputKey.of(input);
  }

  /** The public actions and free events that the search tries in {@code state}. */
  public List<Input> freeInputs(Object state) {
    List<Input> inputs = new ArrayList<>();
    semantics.inputs().forEach(semantics.atRest(state), inputs::add);
    inputs.removeIf(Input.Restart.class::isInstance);
    return inputs;
  }

  /** The ways to start. */
  public List<Edge> starts() {
    return edgesFrom(-1);
  }

  /** Every step from {@code node}, cut ones and ignored inputs included; from -1, the starts. */
  public List<Edge> edgesFrom(int node) {
    return edgesFrom(node, node < 0 ? null : configuration(node));
  }

  /** As {@link #edgesFrom} without the ignored inputs, most of which it does not even try. */
  public List<Edge> transitionsFrom(int node) {
    if (node < 0) {
      return starts();
    }
    Configuration from = configuration(node);
    List<Step> steps = new ArrayList<>();
    semantics
        .inputs()
        .forEachEffective(
            from,
            input -> {
              if (!isRefused(from, input)) {
                semantics.steps(from, input, purityCheck, steps::add);
              }
            });
    return steps.stream()
        .filter(step -> !step.isIgnoredInput())
        .map(step -> new Edge(node, step, nodeOf(step.to())))
        .toList();
  }

  /** A plain reducer refuses most inputs, and asking it is far cheaper than building the step. */
  private boolean isRefused(Configuration from, Input input) {
    BiFunction<Object, Object, @Nullable Object> reducer =
        spec().wiring.instances().get(0).definition().reducer();
    if (reducer == null
        || purityCheck != PurityCheck.NONE
        || !(input instanceof Input.Dispatch dispatch)) {
      return false;
    }
    try {
      return reducer.apply(from.state(), dispatch.action()) == from.state();
    } catch (Throwable metAgainInTheStep) {
      return false;
    }
  }

  /** The steps that can follow {@code path}. Under symmetry too, they go on from where it ends. */
  public List<Edge> edgesAfter(List<Edge> path) {
    Edge last = path.isEmpty() ? null : path.get(path.size() - 1);
    return last == null ? starts() : edgesFrom(last.target(), last.step().to());
  }

  private List<Edge> edgesFrom(int node, @Nullable Configuration from) {
    List<Edge> edges = new ArrayList<>();
    Consumer<Step> add =
        step -> edges.add(new Edge(node, step, step.changesNothing() ? node : nodeOf(step.to())));
    if (from == null) {
      semantics.starts(purityCheck, add);
    } else {
      semantics.steps(from, purityCheck, add);
    }
    return edges;
  }

  /** A shortest path to {@code node}, beginning with its start; empty for -1. */
  public List<Edge> pathTo(int node) {
    ArrayDeque<Integer> nodes = new ArrayDeque<>();
    for (int at = node; at >= 0; at = parent(at)) {
      nodes.addFirst(at);
    }
    List<Edge> path = new ArrayList<>();
    nodes.forEach(target -> path.add(edgeAfter(path, edge -> edge.target() == target)));
    return List.copyOf(path);
  }

  /** The steps of {@link #pathTo}, and of each path that is one transition longer. */
  List<List<Step>> pathsThrough(int node) {
    List<Edge> path = pathTo(node);
    List<Step> steps = path.stream().map(Edge::step).toList();
    return Stream.concat(
            Stream.of(steps),
            edgesAfter(path).stream()
                .map(edge -> Stream.concat(steps.stream(), Stream.of(edge.step())).toList()))
        .toList();
  }

  /** The first edge after {@code path} that is {@code wanted}, which the search has seen. */
  public Edge edgeAfter(List<Edge> path, Predicate<Edge> wanted) {
    int source = path.isEmpty() ? -1 : path.get(path.size() - 1).target();
    return edgesAfter(path).stream()
        .filter(wanted)
        .findFirst()
        .orElseThrow(
            () ->
                new SpecException(
                    "A step that '%s' took from %s could not be taken again, so a handler depends on something besides its state and action. Move that into the environment."
                        .formatted(
                            spec().name(),
                            source < 0 ? "the start" : Text.of(configuration(source).state()))));
  }

  /** Whether the spec lets the whole feature stay in {@code configuration} for good. */
  public boolean isTerminal(Configuration configuration) {
    long instances = Terminals.of(spec(), configuration.states());
    return !spec().terminal.isEmpty() && instances == Terminals.all(spec());
  }
}
