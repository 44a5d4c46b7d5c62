package dev.statecheck.checker.internal.verification;

import dev.statecheck.checker.internal.graph.StateGraph;
import dev.statecheck.checker.internal.report.SpecReport;
import dev.statecheck.checker.internal.spec.SpecModel;
import java.util.Optional;
import java.util.function.Supplier;

/** A checked spec. It holds the whole graph, so let go of it when only the report is needed. */
public final class Exploration {
  private final SpecModel spec;
  private final SpecReport report;
  private final Supplier<Optional<StateGraph>> graph;

  Exploration(SpecModel spec, SpecReport report, Supplier<Optional<StateGraph>> graph) {
    this.spec = spec;
    this.report = report;
    this.graph = graph;
  }

  public SpecModel spec() {
    return spec;
  }

  public SpecReport report() {
    return report;
  }

  /**
   * The graph, with or without findings; empty unless it was explored whole. For a symmetric spec
   * the first call explores again, without the symmetry.
   */
  public Optional<StateGraph> graph() {
    return graph.get();
  }
}
