package dev.statecheck.judge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.internal.result.Edge;
import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.ReportText;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Live stores, fed from whole types, judge which faults behind random constants are found with no
 * value listed.
 */
class RandomGuardsJudgeTest {
  private static final int LIVE_RUNS = 30;
  private static final int LEAST_PERCENT_FOUND = 90;

  private final int features = Integer.getInteger("judge.features", 80);
  private final long firstSeed = Long.getLong("judge.seed", 1);

  @Test
  void faultsBehindRandomConstantsAreFound() {
    int faults = 0;
    int admitted = 0;
    List<String> missed = new ArrayList<>();
    for (long seed = firstSeed; seed < firstSeed + features; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      GuardedFeature guarded = new GuardedFeature(random);
      Spec<GuardedFeature.Progress, GuardedFeature.Outside> spec =
          Spec.of(guarded.feature)
              .terminal(state -> true)
              .invariant("whole", state -> !guarded.isBroken(state));
      Exploration exploration =
          Verification.run(
              SpecModel.of(spec), Limits.standard().withoutSeekingEscapes(), Progress.NONE);
      String report = new ReportText(Style.PLAIN).render(exploration.report());
      String described = "Seed " + seed + ":\n" + guarded + "\n" + report;
      assertThat(exploration.report().gaps()).as(described).isEmpty();

      Optional<List<Object>> trace = inputsToBreak(guarded, exploration.graph().orElseThrow());
      assertThat(report.contains("breaks \"whole\"")).as(described).isEqualTo(trace.isPresent());
      trace.ifPresent(inputs -> assertThat(guarded.breaksLiveOn(inputs)).as(described).isTrue());
      if (IntStream.range(0, LIVE_RUNS)
          .anyMatch(run -> guarded.breaksLiveOn(guarded.anyInputs(random)))) {
        faults++;
        if (trace.isEmpty()) {
          missed.add(described);
          admitted += report.contains(": none ") || report.contains(": not every ") ? 1 : 0;
        }
      }
    }
    System.out.printf(
        "Of %d faults that live stores showed, %d were missed; the scope warned of %d of those%n",
        faults, missed.size(), admitted);
    if (Boolean.getBoolean("judge.misses")) {
      missed.forEach(System.out::println);
    }
    assertThat(faults).isGreaterThan(features / 2);
    assertThat(100 * (faults - missed.size()) / faults)
        .as(String.join("\n", missed))
        .isGreaterThanOrEqualTo(LEAST_PERCENT_FOUND);
  }

  private static Optional<List<Object>> inputsToBreak(GuardedFeature guarded, StateGraph graph) {
    return IntStream.range(0, graph.size())
        .filter(
            node -> guarded.isBroken((GuardedFeature.Progress) graph.configuration(node).state()))
        .limit(1)
        .mapToObj(
            node ->
                graph.pathTo(node).stream()
                    .map(Edge::step)
                    .flatMap(RandomGuardsJudgeTest::inputsOf)
                    .toList())
        .findFirst();
  }

  private static Stream<Object> inputsOf(Step step) {
    return step.action() instanceof GuardedFeature.Counted counted
        ? counted.fields().stream()
        : Stream.ofNullable(step.action());
  }
}
