package dev.statecheck.parts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.ReportText;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** CONTRIBUTING.md says how to run more of them. */
class PartsAgainstWholeTest {
  private static final int QUICK_BATCH = 300;

  private final int count = Integer.getInteger("parts.compositions", QUICK_BATCH);
  private final long firstSeed = Long.getLong("parts.seed", 1);
  private final int maxDisagreements = Integer.getInteger("parts.disagreements", 1);
  private final Map<String, Integer> tally = new TreeMap<>();

  @Test
  void thePartsOfARandomCompositionGiveTheVerdictOfTheWhole() {
    List<String> disagreements = new ArrayList<>();
    for (long seed = firstSeed;
        seed < firstSeed + count && disagreements.size() < maxDisagreements;
        seed++) {
      compare(seed).ifPresent(disagreements::add);
    }
    System.out.println(tally);

    assertThat(disagreements).isEmpty();
    if (count >= QUICK_BATCH) {
      assertThat(tally.get("in parts")).isGreaterThan(count / 2);
      assertThat(tally)
          .containsKeys(
              "VERIFIED",
              "replayed",
              "impossible-state",
              "impossible-step",
              "monitor",
              "call-rule",
              "dead-end",
              "leads-to",
              "unhandled-action",
              "unreachable-state",
              "unused-action");
    }
  }

  private Optional<String> compare(long seed) {
    RandomApplication application = new RandomApplication(seed);
    SpecModel spec = SpecModel.of(application.spec);
    Limits limits = new Limits(100_000, Duration.ofMinutes(5), 1).withoutSeekingEscapes();
    // Every other one takes the shortcuts of a large graph.
    Exploration inParts =
        Verification.run(
            spec,
            (seed % 2 == 0 ? limits : limits.withFullSteps(0)).with(Limits.InParts.ALWAYS),
            Progress.NONE);
    if (inParts.spec().parts == null) {
      note("whole");
      return Optional.empty();
    }
    SpecReport reduced = inParts.report();
    SpecReport whole =
        Verification.run(spec, limits.with(Limits.InParts.NEVER), Progress.NONE).report();
    note("in parts");
    note(reduced.verdict().name());
    String problem = null;
    Set<FindingKey> found = keys(reduced);
    // Beside another part's bound the whole is in doubt, though this part's fault is sure.
    if (!whole.gaps().isEmpty()
        && found.removeIf(key -> isAboutWhatNeverHappens(key) && !keys(whole).contains(key))) {
      note("surer than the whole");
    } else if (reduced.verdict() != whole.verdict()) {
      problem = reduced.verdict() + " in parts, but " + whole.verdict() + " whole";
    }
    if (!found.equals(keys(whole))) {
      problem = keys(reduced) + " in parts, but " + keys(whole) + " whole";
    }
    for (FindingData finding : reduced.findings()) {
      note(finding.rule().id());
      List<Step> steps = finding.trace().steps();
      if (!steps.isEmpty() && StoreReplay.canPlay(application, steps)) {
        note("replayed");
        problem =
            StoreReplay.agrees(application, steps)
                ? problem
                : "the trace of " + finding.key() + " does not replay";
      }
    }
    ReportText text = new ReportText(Style.PLAIN);
    return Optional.ofNullable(problem)
        .map(
            what ->
                String.join(
                    "\n",
                    "Seed " + seed + ": " + what,
                    application.toString(),
                    text.render(reduced),
                    text.render(whole)));
  }

  private static boolean isAboutWhatNeverHappens(FindingKey key) {
    return key.rule() == RuleId.DEAD_END || key.rule() == RuleId.LEADS_TO;
  }

  private static Set<FindingKey> keys(SpecReport report) {
    return report.findings().stream()
        .map(FindingData::key)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private void note(String seen) {
    tally.merge(seen, 1, Integer::sum);
  }
}
