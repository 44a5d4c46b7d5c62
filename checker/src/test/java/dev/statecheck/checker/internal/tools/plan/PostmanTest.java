package dev.statecheck.checker.internal.tools.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PostmanTest {
  /** With parallel arcs, self-loops, final nodes and several starts. */
  @Provide
  Arbitrary<Digraph> graphs() {
    return Combinators.combine(
            Arbitraries.integers().between(1, 6),
            Arbitraries.integers().between(0, 6),
            Arbitraries.longs())
        .as((nodes, extra, seed) -> randomGraph(nodes, extra, new Random(seed)));
  }

  private static Digraph randomGraph(int nodes, int extra, Random random) {
    int[] from = new int[nodes + extra];
    int[] to = new int[nodes + extra];
    for (int arc = 0; arc < from.length; arc++) {
      to[arc] = arc < nodes ? arc + 1 : 1 + random.nextInt(nodes);
      boolean start = arc == 0 || random.nextInt(10) == 0;
      from[arc] = start ? Digraph.ROOT : 1 + random.nextInt(Math.min(arc, nodes));
    }
    return new Digraph(nodes + 1, from, to);
  }

  @Property(seed = "1", tries = 1500)
  void takesEveryArcInAsFewStepsAsBruteForce(@ForAll("graphs") Digraph graph) {
    List<List<Integer>> tour = new Postman(graph).tour();

    assertThat(arcsOfWalks(graph, tour)).hasSize(graph.arcs());
    assertThat(steps(tour)).isEqualTo(bruteForce(graph)).isEqualTo(new Postman(graph).steps());
  }

  @Property(seed = "1", tries = 500)
  void aCapLeavesOutOnlyWhatLiesDeeper(
      @ForAll("graphs") Digraph graph, @ForAll @IntRange(min = 1, max = 5) int cap) {
    List<List<Integer>> walks = LengthCap.cut(graph, new Postman(graph).tour(), cap);

    assertThat(walks).allSatisfy(walk -> assertThat(walk.size() - 1).isLessThanOrEqualTo(cap));
    assertThat(arcsOfWalks(graph, walks))
        .containsExactlyInAnyOrderElementsOf(
            IntStream.range(0, graph.arcs())
                .filter(arc -> graph.depth(graph.from[arc]) < cap)
                .boxed()
                .toList());
  }

  @Property(seed = "1", tries = 300)
  void aTourOfPairsTakesEveryTwoArcsInARow(@ForAll("graphs") Digraph graph) {
    Digraph pairs = graph.pairs();
    List<List<Integer>> walks =
        new Postman(pairs)
            .tour().stream()
                .map(walk -> walk.stream().map(arc -> pairs.to[arc] - 1).toList())
                .toList();

    Set<List<Integer>> taken = new HashSet<>();
    for (List<Integer> walk : walks) {
      IntStream.range(1, walk.size()).forEach(i -> taken.add(walk.subList(i - 1, i + 1)));
    }
    assertThat(arcsOfWalks(graph, walks)).hasSize(graph.arcs());
    assertThat(taken).hasSize((int) graph.pairCount());
  }

  @Test
  void aLongChainDoesNotOverflowTheStack() {
    int length = 20_000;
    Digraph chain =
        new Digraph(
            length + 2,
            IntStream.rangeClosed(0, length).toArray(),
            IntStream.rangeClosed(1, length + 1).toArray());

    assertThat(steps(new Postman(chain).tour())).isEqualTo(length);
  }

  private static int steps(List<List<Integer>> walks) {
    return walks.stream().mapToInt(walk -> walk.size() - 1).sum();
  }

  /** Also asserts that each is a walk from the root. */
  private static Set<Integer> arcsOfWalks(Digraph graph, List<List<Integer>> walks) {
    Set<Integer> arcs = new HashSet<>();
    for (List<Integer> walk : walks) {
      int at = Digraph.ROOT;
      for (int arc : walk) {
        assertThat(graph.from[arc]).isEqualTo(at);
        at = graph.to[arc];
        arcs.add(arc);
      }
    }
    return arcs;
  }

  /** The cheapest way through all pairs of a node and the set of arcs taken so far. */
  private static int bruteForce(Digraph graph) {
    int[][] best = new int[1 << graph.arcs()][graph.nodes()];
    Arrays.stream(best).forEach(row -> Arrays.fill(row, Integer.MAX_VALUE));
    ArrayDeque<int[]> queue = new ArrayDeque<>(List.of(new int[] {0, Digraph.ROOT, 0}));
    while (!queue.isEmpty()) {
      int[] at = queue.remove();
      if (at[2] < best[at[0]][at[1]]) {
        best[at[0]][at[1]] = at[2];
        List<int[]> next = new ArrayList<>(List.of(new int[] {at[0], Digraph.ROOT, at[2]}));
        for (int arc : graph.out[at[1]]) {
          int cost = at[1] == Digraph.ROOT ? 0 : 1;
          next.add(new int[] {at[0] | (1 << arc), graph.to[arc], at[2] + cost});
        }
        queue.addAll(next);
      }
    }
    return best[best.length - 1][Digraph.ROOT];
  }
}
