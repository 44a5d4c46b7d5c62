package dev.statecheck.checker.internal.result;

import dev.statecheck.checker.internal.spec.Modelling;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.watch.Deadline;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A checked spec. It holds the whole graph, so let go of it when only the report is needed. */
public final class Exploration {
  private final SpecModel spec;
  private final SpecReport report;
  private final Deadline deadline;
  private final @Nullable StateGraph graph;
  private final @Nullable Supplier<Exploration> forTools;
  private final @Nullable Function<Modelling, Exploration> again;
  private final Map<Modelling, Optional<StateGraph>> others = new EnumMap<>(Modelling.class);
  private final boolean full;
  private @Nullable Exploration ofTools;

  Exploration(
      SpecModel spec,
      SpecReport report,
      Deadline deadline,
      @Nullable StateGraph graph,
      @Nullable Supplier<Exploration> forTools,
      @Nullable Function<Modelling, Exploration> again,
      boolean full) {
    this.full = full;
    this.again = again;
    this.spec = spec;
    this.report = report;
    this.deadline = deadline;
    this.graph = graph;
    this.forTools = forTools;
  }

  /** The same search with another report. */
  Exploration with(SpecReport other) {
    return new Exploration(spec, other, deadline, graph, forTools, again, full);
  }

  /** Whether the search gave up, for whatever reason. */
  boolean hitLimit() {
    return again == null;
  }

  /** Whether it gave up because it had found as many configurations as it may. */
  boolean isFull() {
    return full;
  }

  /** The graph that the rules saw, as far as the search got. */
  Optional<StateGraph> searched() {
    return Optional.ofNullable(graph);
  }

  public SpecModel spec() {
    return spec;
  }

  public SpecReport report() {
    return report;
  }

  /** When the search had to end. Whatever is made of its result runs under this too. */
  public Deadline deadline() {
    return deadline;
  }

  /**
   * The graph, with or without findings; empty unless it was explored whole. For a spec with
   * symmetry, keys or monitors, the first call explores again without them.
   */
  public Optional<StateGraph> graph() {
    Exploration real = ofTools();
    return real.report.gaps().isEmpty() ? Optional.ofNullable(real.graph) : Optional.empty();
  }

  /**
   * The graph of one more search, under the same limits. It is empty unless that was explored
   * whole, and there is no such search if the first one met a limit.
   *
   * @throws Overrun if the two searches together outlast the time-out
   */
  public Optional<StateGraph> searchAgain(Modelling modelling) {
    if (again == null) {
      return Optional.empty();
    }
    Optional<StateGraph> second = again.apply(modelling).graph();
    if (second.isEmpty() && deadline.hasPassed()) {
      throw deadline.outOfTime("searching a second time for the table", spec.location);
    }
    return second;
  }

  /** As {@link #searchAgain}, but only the first call searches. */
  public synchronized Optional<StateGraph> graph(Modelling modelling) {
    return others.computeIfAbsent(modelling, this::searchAgain);
  }

  /** The graph as far as the search got; empty if walking it could hang or fill the heap. */
  public Optional<StateGraph> exploredPart() {
    return Optional.ofNullable(ofTools().graph);
  }

  private synchronized Exploration ofTools() {
    if (ofTools == null) {
      ofTools = forTools == null ? this : forTools.get();
    }
    return ofTools;
  }
}
