package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Wiring;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * A hash of a graph up to bisimulation: of which steps can follow which, and of nothing else. Node
 * numbers, and how the checker tells pending calls apart, leave no mark on it.
 *
 * <p>Each node starts with the colour of its state. In each round it takes in the set of its steps
 * and their targets' colours, until no round tells more nodes apart.
 */
final class GraphHash {
  private final RowValues values;
  private final long[] instanceNames;

  // Index 0 is the root, whose edges are the starts; node n has index n + 1.
  private final int[] degrees;
  private long[] colours;
  private long[] labels = new long[64];
  private int[] targets = new int[64];
  private int edges;

  GraphHash(Wiring wiring, int nodes, RowValues values) {
    this.values = values;
    instanceNames = new long[wiring.instances().size()];
    for (Instance instance : wiring.instances()) {
      instanceNames[instance.index()] = Digest.of(wiring.label(instance.index(), ""));
    }
    degrees = new int[nodes + 1];
    colours = new long[nodes + 1];
  }

  /** Edges must come in the order of their sources. */
  void add(Edge edge, List<StepRow> stepRows) {
    if (edges == labels.length) {
      labels = Arrays.copyOf(labels, edges + edges / 2);
      targets = Arrays.copyOf(targets, labels.length);
    }
    labels[edges] = label(edge.step(), stepRows);
    targets[edges++] = edge.target() + 1;
    degrees[edge.source() + 1]++;
    if (colours[edge.target() + 1] == 0 && edge.target() != edge.source()) {
      colours[edge.target() + 1] = colour(Objects.requireNonNull(edge.step().to()));
    }
  }

  private long colour(Configuration configuration) {
    long colour = 0;
    for (int instance = 0; instance < instanceNames.length; instance++) {
      colour +=
          Digest.then(
              instanceNames[instance],
              Digest.of(values.state(instance, configuration.stateOf(instance))));
    }
    return colour;
  }

  /** Between features, only the order of calls counts: nothing else can be seen from outside. */
  private long label(Step step, List<StepRow> stepRows) {
    long[] byInstance = instanceNames.clone();
    for (StepRow stepRow : stepRows) {
      byInstance[stepRow.instance()] =
          Digest.then(byInstance[stepRow.instance()], stepRow.row().digest());
    }
    long label = Digest.sum(byInstance, byInstance.length);
    for (Occurrence occurrence : step.occurrences()) {
      if (occurrence instanceof Occurrence.Called) {
        label = Digest.then(label, instanceNames[occurrence.instance()]);
      }
    }
    if (step.input() instanceof Input.Due due && due.pending().task() instanceof Task.Timer timer) {
      label = Digest.then(label, Digest.of(TableText.delay(timer.delay())));
    }
    return label;
  }

  long value() {
    int classes = 0;
    for (int now = countColours(); now > classes; now = countColours()) {
      classes = now;
      refine();
    }
    // Colours now tell all classes apart, and each holds its edges to the others' last colours.
    long[] all = colours.clone();
    return Digest.sum(all, Digest.distinct(all, all.length));
  }

  private int countColours() {
    return Digest.distinct(colours.clone(), colours.length);
  }

  private void refine() {
    long[] next = new long[colours.length];
    long[] ways = new long[0];
    int edge = 0;
    for (int node = 0; node < colours.length; node++) {
      ways = ways.length < degrees[node] ? new long[degrees[node]] : ways;
      for (int i = 0; i < degrees[node]; i++, edge++) {
        ways[i] = Digest.then(labels[edge], colours[targets[edge]]);
      }
      next[node] =
          Digest.then(colours[node], Digest.sum(ways, Digest.distinct(ways, degrees[node])));
    }
    colours = next;
  }
}
