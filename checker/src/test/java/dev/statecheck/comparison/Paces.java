package dev.statecheck.comparison;

import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.ReportText;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.finding.FindingData;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs one spec on both sides of the switch from the careful search to the fast one. */
final class Paces {
  private static final String FAST = "purity was checked on the first";

  private Paces() {}

  static Exploration careful(SpecModel spec) {
    return Verification.run(spec, limits(1).withFullSteps(Long.MAX_VALUE), Progress.NONE);
  }

  static Exploration fast(SpecModel spec, int fullSteps, int workers) {
    return Verification.run(spec, limits(workers).withFullSteps(fullSteps), Progress.NONE);
  }

  static boolean wentFast(SpecReport report) {
    return report.scope().notes().stream().anyMatch(note -> note.startsWith(FAST));
  }

  /** Requires the same counts, findings, traces and scope, word for word. */
  static void assertSameReport(SpecReport fast, SpecReport careful) {
    assertThat(text(fast)).isEqualTo(text(careful));
    assertThat(fast.configurations()).isEqualTo(careful.configurations());
  }

  /** The length of each finding's trace, by its rule and subject. */
  static Map<String, Integer> findings(SpecReport report) {
    return report.findings().stream()
        .collect(
            Collectors.toMap(
                finding -> finding.rule().id() + " " + subject(finding),
                finding -> finding.trace().lines().size(),
                Math::min));
  }

  /** The naive search and the live store name a broken rule on calls by its method alone. */
  static String subject(FindingData finding) {
    return finding.rule() == RuleId.CALL_RULE
        ? finding.subject().replaceFirst(" .*", "").replaceFirst(".*\\.", "")
        : finding.subject();
  }

  private static Limits limits(int workers) {
    // The garbage collection after each search would take most of the time.
    return new Limits(100_000, Duration.ofMinutes(5), workers).withoutSeekingEscapes();
  }

  private static String text(SpecReport report) {
    ReportText text = new ReportText(Style.PLAIN);
    Stream<String> findings =
        report.findings().stream().map(finding -> text.finding(report, finding));
    Stream<String> rest =
        text.render(report)
            .lines()
            .filter(line -> !line.contains(FAST))
            .map(line -> line.replaceFirst("^    note ", "").strip());
    return Stream.concat(findings, rest).collect(Collectors.joining("\n"));
  }
}
