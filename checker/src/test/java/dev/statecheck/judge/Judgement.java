package dev.statecheck.judge;

import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.ReportText;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Holds the checker's report on one random feature against live stores, both ways. */
final class Judgement {
  private static final int MAX_CONFIGURATIONS = 50_000;

  /**
   * No random feature gives its scope away, so a few are enough to show that none is accused of it.
   */
  private static final int SEEK_ESCAPES_EVERY = 50;

  private static final int PACK_EVERY = 5;
  private static final String PACKED = "purity was checked on the first";

  final Recipe recipe;
  final SpecReport report;
  final List<String> disagreements = new ArrayList<>();

  /** The rules that random runs broke. */
  final Set<String> brokenLive = new TreeSet<>();

  /**
   * Only some features with restarts are searched a second time; unless {@code alwaysPacks}, only
   * some with effects.
   */
  Judgement(long seed, boolean alwaysPacks) {
    recipe = RandomRecipes.of(seed);
    RecipeCode code = new RecipeCode(recipe);
    Set<List<Alphabet.Look>> checked = ConcurrentHashMap.newKeySet();
    SpecModel spec = SpecModel.of(code.spec(states -> checked.add(Alphabet.Look.of(states))));
    report =
        Verification.run(spec, limits(seed, 1).withFullSteps(Long.MAX_VALUE), Progress.NONE)
            .report();
    Set<List<Alphabet.Look>> checkedInFull = Set.copyOf(checked);

    // A feature without effects is cheap, and is the only kind whose states are packed.
    if ((alwaysPacks && recipe.restarts() == 0)
        || seed % PACK_EVERY == 0
        || recipe.members().get(0).work().isEmpty()) {
      checked.clear();
      Limits overlapping = limits(seed, 2).withFullSteps(0).withBatchSize(2);
      SpecReport packed = Verification.run(spec, overlapping, Progress.NONE).report();
      if (!text(packed).equals(text(report)) || !checked.equals(checkedInFull)) {
        disagreements.add(
            "Packed, on two workers, it checks " + checked + " and reports:\n" + text(packed));
      }
    }

    RandomRuns runs = new RandomRuns(code, report.scope().bounds(), this::isReported, seed);
    runs.broken.keySet().forEach(fault -> brokenLive.add(fault.split(" ", 2)[0]));
    requireReasonsForGaps();
    if (!isUnfollowed()) {
      requireAllThatRunsShow(runs, checkedInFull);
    }
    for (FindingData finding : report.findings()) {
      if (finding.trace().start() == null
          ? runs.used.contains(finding.subject())
          : !TraceReplay.confirms(code, finding)) {
        disagreements.add("The live store does not bear out the finding " + fault(finding) + ".");
      }
    }
  }

  private static Limits limits(long seed, int workers) {
    Limits limits = new Limits(MAX_CONFIGURATIONS, Duration.ofMinutes(5), workers);
    return seed % SEEK_ESCAPES_EVERY == 0 ? limits : limits.withoutSeekingEscapes();
  }

  /** A finding as {@link FaultLog} names it. */
  static String fault(FindingData finding) {
    String rule = finding.rule().id();
    return rule.equals("exception") || rule.equals("unhandled-command")
        ? rule
        : rule + " " + finding.subject();
  }

  /** Whether the checker says that it did not follow code that it is known not to. */
  boolean isUnfollowed() {
    return report.gaps().stream().anyMatch(this::isAboutUnfollowedCode);
  }

  private boolean isAboutUnfollowedCode(Gap gap) {
    return (recipe.uses(Statement.Verb.LOG_IN_TRANSACTION)
            && !recipe.describesTransactions()
            && gap.reason().contains("inTransaction"))
        || (recipe.mayCallAfterDispatch()
            && gap.reason().contains("after a dispatch in a callback"))
        || (recipe.hasLooseChain() && gap.reason().contains("the checker cannot see whether"));
  }

  private void requireReasonsForGaps() {
    for (Gap gap : report.gaps()) {
      boolean isAboutBound =
          !report.scope().bounds().isEmpty() && gap.reason().matches(".*(bound|unanswered).*");
      if (!isAboutBound && !isAboutUnfollowedCode(gap)) {
        disagreements.add("The checker should follow this feature, but: " + gap.reason());
      }
    }
  }

  private void requireAllThatRunsShow(RandomRuns runs, Set<List<Alphabet.Look>> checked) {
    runs.broken.forEach(
        (fault, run) -> {
          if (!isReported(fault)) {
            disagreements.add("The checker misses " + fault + ", after " + run);
          }
        });
    // An invariant could rule out just this state.
    runs.shown.entrySet().stream()
        .filter(shown -> !checked.contains(shown.getKey()))
        .findFirst()
        .ifPresent(
            shown ->
                disagreements.add(
                    "The checker misses the state "
                        + shown.getKey()
                        + ", after "
                        + shown.getValue()));
  }

  /** Whether there is a finding of this fault, or a gap which says that a bound may hide it. */
  private boolean isReported(String fault) {
    String doubt =
        fault.startsWith("dead-end ")
            ? "nothing leaves " + fault.substring("dead-end ".length()) + " within"
            : fault.startsWith("leads-to ") ? "so it may never happen" : null;
    return report.findings().stream().map(Judgement::fault).anyMatch(fault::equals)
        || (doubt != null && report.gaps().stream().anyMatch(gap -> gap.reason().contains(doubt)));
  }

  private static String text(SpecReport report) {
    List<String> notes =
        report.scope().notes().stream().filter(note -> !note.startsWith(PACKED)).toList();
    ReportText text = new ReportText(Style.PLAIN);
    // The report shows a finding that follows from another without its trace.
    return text.render(report.withNotes(notes))
        + report.findings().stream()
            .filter(finding -> finding.cause() != null)
            .map(finding -> text.finding(report, finding))
            .collect(Collectors.joining())
        + "("
        + report.configurations()
        + " configurations)";
  }

  @Override
  public String toString() {
    return String.join("\n", disagreements) + "\n\n" + recipe + "\n\n" + text(report);
  }
}
