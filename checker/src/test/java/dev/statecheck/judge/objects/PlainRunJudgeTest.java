package dev.statecheck.judge.objects;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.Checker;
import dev.statecheck.checker.Fields;
import dev.statecheck.checker.Finding;
import dev.statecheck.checker.Result;
import dev.statecheck.checker.Spec;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** More objects: {@code -Djudge.objects=2000 -Djudge.seed=1}. */
class PlainRunJudgeTest {
  private static final int RUNS = 60;
  private static final int STEPS = 12;

  @Test
  void eachValueThatARunShowsIsAFindingAndEachFindingIsARun() {
    long first = Long.getLong("judge.seed", 1);
    Set<Integer> counts = new HashSet<>();
    for (long seed = first; seed < first + Integer.getInteger("judge.objects", 30); seed++) {
      Result result = check(seed);
      String context = "seed " + seed + "\n" + result;
      assertThat(result.toString()).as(context).doesNotContain("incomplete");
      assertThat(result.findings())
          .as(context)
          .allMatch(finding -> finding.rule().equals("impossible-state"));
      assertThat(result.findings().stream().map(Finding::subject))
          .as(context)
          .containsAll(valuesOfRuns(seed));
      for (Finding finding : result.findings()) {
        assertThat(replays(seed, finding.trace(), List.of())).as(context).isTrue();
      }
      counts.add(result.findings().size());
    }
    assertThat(counts).as("objects that differ in what they can reach").hasSizeGreaterThan(1);
  }

  private static int bound(long seed) {
    return seed % 8 == 0 ? 2 : 1;
  }

  private static Result check(long seed) {
    Spec<Fields<RandomObject>, RandomObject.World> spec =
        Spec.ofObject("random", RandomObject.World.class, world -> new RandomObject(world, seed))
            .call("first", RandomObject::first)
            .call("second", RandomObject::second)
            .readingFields()
            .callsBackLater(world -> world.api().ask(() -> {}))
            .maxUnanswered(bound(seed))
            .terminal(any -> true);
    IntStream.range(0, 4)
        .forEach(
            value ->
                spec.invariant("not " + value, state -> state.get("value", int.class) != value));
    return Checker.standard().check(spec);
  }

  private static Set<String> valuesOfRuns(long seed) {
    Set<String> seen = new TreeSet<>();
    Random random = new Random(seed);
    for (int i = 0; i < RUNS; i++) {
      PlainRun run = new PlainRun(seed);
      for (int step = 0; step < STEPS && run.isWithinBounds(bound(seed)); step++) {
        seen.add("not " + run.object.value);
        run.take(
            random.nextInt(run.options().size()), random.nextInt(4) == 0 ? random.nextInt(16) : 0);
      }
    }
    return seen;
  }

  /** Whether some run that begins with {@code taken} has the trace's steps and values. */
  private static boolean replays(long seed, List<Finding.TraceStep> trace, List<int[]> taken) {
    PlainRun run = new PlainRun(seed);
    taken.forEach(choice -> run.take(choice[0], choice[1]));
    if (!taken.isEmpty()
        && !trace.get(taken.size() - 1).state().endsWith("value=" + run.object.value + ")")) {
      return false;
    }
    List<PlainRun.Option> options = run.options();
    return taken.size() == trace.size()
        || IntStream.range(0, options.size())
            .filter(i -> options.get(i).text().equals(trace.get(taken.size()).action()))
            .anyMatch(
                i ->
                    IntStream.range(0, 16)
                        .anyMatch(
                            endings ->
                                replays(
                                    seed,
                                    trace,
                                    Stream.concat(taken.stream(), Stream.of(new int[] {i, endings}))
                                        .toList())));
  }
}
