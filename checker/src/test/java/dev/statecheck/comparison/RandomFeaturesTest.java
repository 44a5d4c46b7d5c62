package dev.statecheck.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Checker;
import dev.statecheck.checker.Result;
import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.comparison.NaiveSearch.Endless;
import dev.statecheck.comparison.Sample.Family;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RandomFeaturesTest {
  @Provide
  Arbitrary<Sample> small() {
    return Family.SMALL.samples();
  }

  @Property(seed = "1", tries = 300)
  @StatisticsReport(onFailureOnly = true)
  void theCheckerAgreesWithTheNaiveSearchAndTheStore(@ForAll("small") Sample sample) {
    compare(sample, List.of(1));
    Coverage.require(sample);
  }

  /** Any seed would do, but few plans are wide, and these seeds find one at the first attempt. */
  @ParameterizedTest
  @CsvSource({"16, true", "21, false", "129, false"})
  void theNumberOfWorkersChangesNothing(long seed, boolean keepLeadsTo) {
    Sample sample = Family.WIDE.sample(seed);

    // A composition has a faster search of its own, but only without leadsTo.
    compare(keepLeadsTo ? sample : sample.withoutLeadsTo(), List.of(1, 2, 8));
  }

  static void compare(Sample sample, List<Integer> workers) {
    if (sample.expected().endless != null) {
      assertFindsTheEndlessStep(sample);
      return;
    }
    SpecModel spec = sample.spec();
    Exploration careful = Paces.careful(spec);
    assertSameFindings(sample, careful);
    assertSameCounts(sample.expected(), careful.report());
    StoreWitness.assertEveryTraceReplays(sample.plan(), careful.report());
    if (sample.plan().hasImpurity()) {
      // The fast search only samples for impurity, and says so.
      return;
    }
    for (int count : workers) {
      Exploration fast = Paces.fast(spec, Math.floorMod(sample.seed(), 3) * 3, count);
      Paces.assertSameReport(fast.report(), careful.report());
      assertThat(Paces.wentFast(fast.report()) || fast.report().configurations() < 10).isTrue();
      fast.graph().ifPresent(graph -> StoreWitness.assertRandomRunsStayInTheGraph(sample, graph));
    }
  }

  /** Each endless step takes long, so the search is kept to the configurations before the first. */
  private static void assertFindsTheEndlessStep(Sample sample) {
    Endless endless = sample.expected().endless;
    int earlier =
        (int)
            sample.expected().nodes.stream().filter(node -> node.depth < endless.length()).count();

    Result result;
    int room = earlier;
    // Twins take room too, which the naive search does not know of.
    do {
      result = Checker.standard().maxStates(room).check(new RealSpecs(sample.plan()).spec());
      room += room / 2 + 1;
    } while (room < 16 * earlier
        && result.findings().stream()
            .noneMatch(finding -> finding.subject().equals(endless.subject())));

    assertThat(result.findings())
        .as("%s", result)
        .anySatisfy(
            finding -> {
              assertThat(finding.rule()).isEqualTo("exception");
              assertThat(finding.subject()).isEqualTo(endless.subject());
              assertThat(finding.trace()).hasSizeLessThanOrEqualTo(endless.length());
            });
  }

  static void assertSameFindings(Sample sample, Exploration exploration) {
    SpecReport report = exploration.report();
    NaiveSearch expected = sample.expected();
    Map<String, Integer> found = new HashMap<>(Paces.findings(report));
    Map<String, Integer> certain = new HashMap<>(expected.findings);
    List<String> gaps = new ArrayList<>(report.gaps().stream().map(Gap::reason).toList());
    // Beside a bound there are two right answers: a finding, whose replay tests it, or a gap.
    expected.stuckWithinBounds.forEach(
        (key, shortest) -> {
          int longest = Objects.requireNonNullElse(certain.remove(key), Integer.MAX_VALUE);
          String gap = "nothing leaves " + key.substring("dead-end ".length()) + " within";
          if (longest < Integer.MAX_VALUE || !gaps.removeIf(reason -> reason.startsWith(gap))) {
            assertThat(found.remove(key)).as(key).isBetween(shortest, longest);
          }
        });
    for (String name : expected.owedAtBounds) {
      assertThat(
              found.containsKey("leads-to " + name)
                  || gaps.stream()
                      .anyMatch(reason -> reason.contains('"' + name + "\" has happened")))
          .as(name)
          .isTrue();
    }
    gaps.removeIf(reason -> !expected.cuts.isEmpty() && reason.startsWith("a fair run can get to"));
    // The naive search closes a loop at an equal state, and the checker only at one that code
    // cannot tell from it.
    for (String key : expected.findings.keySet()) {
      if (key.startsWith("leads-to ")
          && !exploration.exploredPart().orElseThrow().twins().isEmpty()) {
        assertThat(found.remove(key)).as(key).isGreaterThanOrEqualTo(certain.remove(key));
      }
    }
    assertThat(found).isEqualTo(certain);
    assertThat(!gaps.isEmpty()).as("%s", gaps).isEqualTo(expected.incomplete);
  }

  private static void assertSameCounts(NaiveSearch expected, SpecReport report) {
    assertThat(report.states()).as("states").isEqualTo(expected.states.size());
    assertThat(report.configurations()).as("configurations").isEqualTo(expected.nodes.size());
    assertThat(report.transitions())
        .as("transitions")
        .isEqualTo(expected.nodes.stream().mapToLong(node -> node.transitions).sum());
    assertThat(report.scope().bounds().isEmpty())
        .as("no bound cut anything")
        .isEqualTo(expected.cuts.isEmpty());
  }
}
