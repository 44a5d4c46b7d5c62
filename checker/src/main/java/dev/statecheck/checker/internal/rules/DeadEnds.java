package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.Terminals;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.value.Ints;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Kind;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Finds the nodes from which some instance never changes its state again. A node's marks have a bit
 * for each instance that is known not to be stuck there; only nodes that lack one need be in the
 * log.
 */
final class DeadEnds {
  private static final int SWEEPS = 2;

  private final StateGraph graph;
  private final EdgeLog log;
  private final Permutations permutations;
  private final Subjects names;
  private final long all;
  private final long[] marks;

  DeadEnds(StateGraph graph, EdgeLog log, Permutations permutations) {
    this.permutations = permutations;
    this.graph = graph;
    this.log = log;
    this.names = new Subjects(graph.spec().wiring);
    this.all = Terminals.all(graph.spec());
    this.marks = new long[log.rows()];
  }

  List<FindingLocation> find() {
    propagate();
    Map<String, FindingLocation> found = new LinkedHashMap<>();
    Map<String, Integer> instances = new HashMap<>();
    for (int row = 0; row < marks.length; row++) {
      if (marks[row] != all) {
        int node = log.node(row);
        Configuration stuck = graph.configuration(node);
        for (long left = all & ~marks[row]; left != 0; left &= left - 1) {
          int instance = Long.numberOfTrailingZeros(left);
          String subject = names.state(instance, stuck.stateOf(instance));
          if (instances.putIfAbsent(subject, instance) == null) {
            FindingData finding = finding(instance, stuck, all & ~marks[row]);
            found.put(subject, new FindingLocation(finding, graph.depth(node), node, null));
          }
        }
      }
    }
    return List.copyOf(found.values());
  }

  private void propagate() {
    Arrays.setAll(marks, log::marks);
    if (LongStream.of(marks).allMatch(own -> own == all)) {
      return;
    }
    // Each node's row plus one; 0 for a node that has no row, and so all its marks.
    int[] rows = new int[graph.size()];
    for (int row = 0; row < marks.length; row++) {
      if (log.node(row) >= 0) {
        rows[log.node(row)] = row + 1;
      }
    }
    // Most edges point forward, so sweeping backward settles nearly every node without an index.
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int row = marks.length - 1; row >= 0; row--) {
        for (int edge = log.firstEdge(row); edge < log.endEdge(row) && marks[row] != all; edge++) {
          int target = targetRow(edge, rows);
          marks[row] |= target < 0 ? all : permutations.before(log.edgeLabel(edge), marks[target]);
        }
      }
    }
    settleTheRest(rows);
  }

  private int targetRow(int edge, int[] rows) {
    int target = log.target(edge);
    return target < 0 ? -1 : rows[target] - 1;
  }

  private void settleTheRest(int[] rows) {
    int[] open = IntStream.range(0, marks.length).filter(row -> marks[row] != all).toArray();
    if (open.length == 0) {
      return;
    }
    // For each row, a linked list of the open rows that have an edge to it.
    int[] latest = new int[marks.length];
    Ints sources = new Ints();
    Ints labels = new Ints();
    Ints earlier = new Ints();
    for (int row : open) {
      for (int edge = log.firstEdge(row); edge < log.endEdge(row); edge++) {
        int target = targetRow(edge, rows);
        sources.add(row);
        labels.add(log.edgeLabel(edge));
        earlier.add(latest[target]);
        latest[target] = sources.size();
      }
    }
    Ints changed = new Ints();
    IntStream.range(0, marks.length).filter(row -> latest[row] > 0).forEach(changed::add);
    for (int i = 0; i < changed.size(); i++) {
      int target = changed.get(i);
      for (int channel = latest[target]; channel > 0; channel = earlier.get(channel - 1)) {
        int source = sources.get(channel - 1);
        long more = marks[source] | permutations.before(labels.get(channel - 1), marks[target]);
        if (more != marks[source]) {
          marks[source] = more;
          changed.add(source);
        }
      }
    }
  }

  private FindingData finding(int instance, Configuration at, long stuck) {
    Definition feature = names.feature(instance);
    Object state = Objects.requireNonNull(at.stateOf(instance));
    Kind kind = Kind.ofValue(state);
    String subject = names.state(instance, state);
    String terminal =
        (names.wiring().composed() ? "peer, " : "")
            + (feature.states().size() == 1 ? "state -> …" : kind.source());
    FindingData finding =
        FindingData.of(
            RuleId.DEAD_END,
            subject,
            "Nothing can leave "
                + (feature.states().size() == 1 && !names.wiring().composed()
                    ? Text.of(state)
                    : subject),
            "give it a way out or, if it is meant to be final, add .terminal("
                + terminal
                + ") to the spec",
            feature.locationOf(kind));
    int[] partners =
        IntStream.range(0, at.locals().size())
            .filter(other -> other != instance && (stuck >>> other & 1) == 1)
            .filter(other -> waitsFor(instance, other) && waitsFor(other, instance))
            .toArray();
    if (partners.length == 0) {
      return finding;
    }
    String partner = names.state(partners[0], at.stateOf(partners[0]));
    FindingData deadlock =
        FindingData.of(
            RuleId.DEAD_END,
            subject,
            "Deadlock: " + subject + " and " + partner + " wait for each other",
            "let one of them answer while it waits, or time out; if these states are final, add .terminal(…) to the spec",
            finding.location());
    return partners[0] < instance && !partner.equals(subject)
        ? deadlock.causedBy(new FindingData.Key(RuleId.DEAD_END, partner))
        : deadlock;
  }

  private boolean waitsFor(int instance, int other) {
    List<Instance> instances = names.wiring().instances();
    return names.feature(instance).reads().stream().anyMatch(instances.get(other)::answersTo)
        || names.feature(other).sends().stream()
            .anyMatch(out -> instances.get(instance).answersTo(out.to()));
  }
}
