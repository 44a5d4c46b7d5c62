package dev.statecheck.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.comparison.Sample.Family;
import dev.statecheck.comparison.Situation.Lane;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** A claim of symmetry is either refused or changes nothing but the counts. */
class RandomSymmetryTest {
  private static final int TWINS = 1;

  @Provide
  Arbitrary<Sample> twins() {
    return Family.TWINS.samples();
  }

  @Property(seed = "1", tries = 35)
  @StatisticsReport(onFailureOnly = true)
  void theCheckerFindsTheSameAndCountsEachOrbitOnce(@ForAll("twins") Sample sample) {
    Statistics.label("accepted")
        .collect(compare(sample))
        .coverage(
            coverage -> {
              coverage.check(true).percentage(share -> share > 50);
              coverage.check(false).count(count -> count > 0);
            });
  }

  /** Returns whether the checker accepted the claim. */
  static boolean compare(Sample sample) {
    Plan plan = sample.plan();
    SpecModel spec =
        SpecModel.of(new RealSpecs(plan).spec().symmetric(new RealFeatures(plan).peer(TWINS)));
    Exploration careful;
    try {
      careful = Paces.careful(spec);
    } catch (SpecException refused) {
      assertThat(refused)
          .message()
          .containsAnyOf("their order matters", "from one symmetric instance to another");
      assertThat(
              plan.features().stream().anyMatch(unit -> !unit.sends().isEmpty())
                  || plan.surroundings().broadcasts()
                  || !plan.rules().callRules().isEmpty())
          .as("something happens to the instances in order: %s", refused)
          .isTrue();
      return false;
    }
    Map<Object, NaiveNode> orbits = new HashMap<>();
    sample.expected().nodes.forEach(node -> orbits.put(orbit(plan, node.situation), node));

    SpecReport report = careful.report();
    RandomFeaturesTest.assertSameFindings(sample, careful);
    assertThat(report.states())
        .isEqualTo(
            sample.expected().states.stream()
                .map(states -> orbit(plan, Situation.atRest(states)))
                .distinct()
                .count());
    assertThat(report.configurations()).isEqualTo(orbits.size());
    assertThat(report.transitions())
        .isEqualTo(orbits.values().stream().mapToLong(node -> node.transitions).sum());
    StoreWitness.assertEveryTraceReplays(plan, report);

    SpecReport fast = Paces.fast(spec, 0, 2).report();
    assertThat(Paces.findings(fast)).isEqualTo(Paces.findings(report));
    assertThat(List.of(fast.states(), fast.configurations(), fast.transitions()))
        .containsExactly(report.states(), report.configurations(), report.transitions());
    StoreWitness.assertEveryTraceReplays(plan, fast);
    return true;
  }

  /** What one part has in the mailbox's line, by its rank there. */
  private static Map<Integer, Object> placesOf(int part, Situation situation) {
    Map<Integer, Object> places = new HashMap<>();
    for (int rank = 0; rank < situation.line().size(); rank++) {
      Situation.Place place = situation.line().get(rank);
      if (place.part() == part) {
        places.put(
            rank, List.of(place.script(), place.trigger(), place.history(), place.waiting()));
      }
    }
    return places;
  }

  /** The first part and what belongs to it, and a multiset of the twins with their channels. */
  private static Object orbit(Plan plan, Situation situation) {
    Function<List<Integer>, Lane> lane = ends -> situation.lanes().getOrDefault(ends, Lane.NEW);
    Map<Object, Long> twins =
        IntStream.range(plan.firstPart(TWINS), plan.partCount())
            .<Object>mapToObj(
                part ->
                    List.of(
                        situation.parts().get(part),
                        placesOf(part, situation),
                        lane.apply(List.of(0, part)),
                        lane.apply(List.of(part, 0))))
            .collect(Collectors.groupingBy(twin -> twin, Collectors.counting()));
    return List.of(
        situation.parts().get(0),
        placesOf(0, situation),
        lane.apply(List.of(0, 0)),
        situation.called(),
        twins);
  }
}
