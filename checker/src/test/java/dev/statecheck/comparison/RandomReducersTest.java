package dev.statecheck.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.comparison.Ledger.Edit;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.StatisticsReport;

/** Plain reducers over rich states, held against a search with a {@code HashMap}. */
class RandomReducersTest {
  private static final int MAX_STATES = 2_000;

  record Move(int number) {}

  /** Each chance is that of a state, in thousandths. */
  record Reducer(List<Edit> edits, int salt, int stuck, int failing, int forbidden, int outside) {
    Ledger reduce(Ledger state, Move move) {
      if (move.number() == 0 && has(state, 1, failing)) {
        throw new IllegalStateException("planted");
      }
      return has(state, 2, stuck) ? state : state.with(edits.get(move.number()));
    }

    boolean isAllowed(Ledger state) {
      return !has(state, 3, forbidden);
    }

    boolean isWithin(Ledger state) {
      return !has(state, 4, outside);
    }

    private boolean has(Ledger state, int trait, int chance) {
      return chance > 0 && !state.equals(Ledger.EMPTY) && state.digest(salt + trait) < chance;
    }
  }

  static final class Expected {
    final Map<Ledger, Integer> depths = new LinkedHashMap<>(Map.of(Ledger.EMPTY, 0));
    final Map<String, Integer> findings = new HashMap<>();
    long transitions;
    boolean used;
  }

  @Provide
  Arbitrary<Reducer> reducers() {
    return Arbitraries.randomValue(random -> reducer(new Dice(random)));
  }

  static Reducer reducer(Dice dice) {
    Supplier<Integer> chance = () -> dice.pick(List.of(0, 0, 0, 3, 30));
    while (true) {
      List<Edit> edits = dice.some(List.of(Edit.values()), 35);
      Reducer reducer =
          new Reducer(
              edits,
              dice.random().nextInt(),
              chance.get(),
              chance.get(),
              chance.get(),
              chance.get());
      if (!edits.isEmpty()
          && search(new Reducer(edits, 0, 0, 0, 0, 0)).depths.size() <= MAX_STATES) {
        return reducer;
      }
    }
  }

  @Property(seed = "1", tries = 40)
  @StatisticsReport(onFailureOnly = true)
  void packedStatesAndWorkersChangeNothing(@ForAll("reducers") Reducer reducer) {
    Expected expected = compare(reducer);

    Map<Integer, Long> levels =
        expected.depths.values().stream()
            .collect(Collectors.groupingBy(depth -> depth, Collectors.counting()));
    Coverage.require("several workers", Collections.max(levels.values()) > Sample.CHUNK);
    Coverage.require("verified", expected.findings.isEmpty());
    for (String finding :
        List.of("exception Ledger/Move", "impossible-state allowed", "dead-end Ledger")) {
      Coverage.require(finding, expected.findings.containsKey(finding));
    }
  }

  static Expected compare(Reducer reducer) {
    Expected expected = search(reducer);
    SpecModel spec =
        SpecModel.of(
            Spec.ofReducer("ledger", Ledger.class, Ledger.EMPTY, Move.class, reducer::reduce)
                .valuesFrom(
                    Integer.class, IntStream.range(0, reducer.edits().size()).boxed().toList())
                .invariant("allowed", reducer::isAllowed)
                .bound("within", reducer::isWithin));

    SpecReport careful = Paces.careful(spec).report();

    assertThat(Paces.findings(careful)).isEqualTo(expected.findings);
    assertThat(careful.states()).isEqualTo(expected.depths.size());
    assertThat(careful.transitions()).isEqualTo(expected.transitions);
    careful.findings().forEach(finding -> assertReplays(reducer, finding));
    // The layout of packed states is chosen from the careful ones, so vary how many there are.
    Map.of(1, 0, 2, 20, 8, 100)
        .forEach(
            (workers, fullSteps) -> {
              Exploration fast = Paces.fast(spec, fullSteps, workers);
              Paces.assertSameReport(fast.report(), careful);
              assertThat(Paces.wentFast(fast.report()) || careful.states() <= 100).isTrue();
              StateGraph graph = fast.graph().orElseThrow();
              assertThat(
                      IntStream.range(0, graph.size())
                          .mapToObj(node -> ((Ledger) graph.configuration(node).state()).exactly())
                          .toList())
                  .isEqualTo(nodes(reducer));
            });
    return expected;
  }

  /** In breadth-first order, with equal states apart where their collections differ. */
  private static List<Object> nodes(Reducer reducer) {
    Set<Object> seen = new LinkedHashSet<>(List.of(Ledger.EMPTY.exactly()));
    Deque<Ledger> open = new ArrayDeque<>(List.of(Ledger.EMPTY));
    while (!open.isEmpty()) {
      Ledger state = open.remove();
      for (int number = 0; number < reducer.edits().size(); number++) {
        try {
          Ledger next = reducer.reduce(state, new Move(number));
          if (reducer.isWithin(next) && seen.add(next.exactly())) {
            open.add(next);
          }
        } catch (IllegalStateException planted) {
          // The state stays as it is.
        }
      }
    }
    return List.copyOf(seen);
  }

  private static void assertReplays(Reducer reducer, FindingData finding) {
    Ledger state = Ledger.EMPTY;
    for (Step step : finding.trace().lines().stream().map(line -> line.step()).toList()) {
      assertThat(step.from().state()).isEqualTo(state);
      state = step.isTransition() ? reducer.reduce(state, (Move) step.action()) : state;
      assertThat(step.to().state()).isEqualTo(state);
    }
  }

  private static Expected search(Reducer reducer) {
    Expected expected = new Expected();
    Deque<Ledger> open = new ArrayDeque<>(expected.depths.keySet());
    while (!open.isEmpty() && expected.depths.size() <= MAX_STATES) {
      Ledger state = open.remove();
      int depth = expected.depths.get(state);
      boolean stuck = true;
      for (int number = 0; number < reducer.edits().size(); number++) {
        Ledger next = state;
        try {
          next = reducer.reduce(state, new Move(number));
        } catch (IllegalStateException planted) {
          expected.findings.putIfAbsent("exception Ledger/Move", depth + 1);
        }
        stuck &= next.equals(state);
        if (isAccepted(state, next)) {
          expected.used = true;
          if (reducer.isWithin(next)) {
            expected.transitions++;
            if (expected.depths.putIfAbsent(next, depth + 1) == null) {
              open.add(next);
            }
          }
        }
      }
      if (stuck) {
        expected.findings.putIfAbsent("dead-end Ledger", depth);
      }
      if (!reducer.isAllowed(state)) {
        expected.findings.putIfAbsent("impossible-state allowed", depth);
      }
    }
    if (!expected.used) {
      expected.findings.put("unused-action Move", 0);
    }
    return expected;
  }

  @SuppressWarnings("ReferenceEquality") // An equal copy is a transition.
  private static boolean isAccepted(Ledger state, Ledger next) {
    return next != state;
  }
}
