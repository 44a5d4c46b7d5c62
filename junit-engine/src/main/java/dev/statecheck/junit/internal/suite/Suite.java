package dev.statecheck.junit.internal.suite;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.result.KnownRules;
import dev.statecheck.checker.internal.result.ReportText;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.tools.accepted.AcceptedFindings;
import dev.statecheck.checker.internal.tools.conformance.Implementation;
import dev.statecheck.checker.internal.tools.plan.Plan;
import dev.statecheck.checker.internal.tools.plan.PlannedTest;
import dev.statecheck.checker.internal.tools.plan.Planner;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.junit.internal.checks.ExpectationCheck;
import dev.statecheck.junit.internal.checks.LiveRules;
import dev.statecheck.junit.internal.checks.TestFailure;
import dev.statecheck.junit.internal.walks.WalkSettings;
import dev.statecheck.junit.internal.walks.Walker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/** Lists the tests of one spec. */
public record Suite(SpecUnderTest underTest) {
  private static final String CHECK = "check";

  /** The only test of a method that gives no spec. */
  public static Check broken(SpecException problem) {
    return new Check(
        CHECK,
        "complete",
        "can be checked as written",
        () -> {
          throw problem;
        });
  }

  /** The tests that are known without a search. */
  public List<Check> fixed() {
    List<Check> checks = new ArrayList<>();
    checks.add(searching(CHECK, "complete", "is explored whole", this::complete));
    rules().forEach(rule -> checks.add(rule(rule)));
    checks.add(searching(CHECK, "approved", "behaves as approved", new ApprovedCheck(underTest)));
    for (int i = 0; i < underTest.spec.expectations.size(); i++) {
      ExpectationCheck expectation =
          new ExpectationCheck(underTest.spec, underTest.spec.expectations.get(i));
      String name = "makes the expected calls on " + expectation.subject();
      Runnable sweep = new ExpectationSweep(underTest, expectation);
      checks.add(searching("expectation", Integer.toString(i + 1), name, sweep));
    }
    List<WalkSettings> walks = WalkSettings.of(underTest.spec);
    for (int i = 0; i < walks.size(); i++) {
      WalkSettings settings = walks.get(i);
      String name = "survives " + Text.count(settings.count(), "random walk");
      checks.add(
          new Check(
              "walks",
              Integer.toString(i + 1),
              name,
              () -> underTest.inTime("taking random walks", () -> walk(settings))));
    }
    for (Implementation other : Implementation.in(underTest.spec)) {
      String name = "conforms: " + Text.oneLine(other.name());
      checks.add(
          new Check(
              "conformance",
              other.name(),
              name,
              () -> underTest.inTime(testing(name), () -> conform(other))));
    }
    return checks;
  }

  private List<RuleId> rules() {
    List<RuleId> rules = new ArrayList<>(KnownRules.checkedFor(underTest.spec));
    if (underTest.settings.requireReached()) {
      rules.add(RuleId.UNREACHED_BRANCH);
    }
    return rules;
  }

  /**
   * The tests that come out of the search.
   *
   * @param each is given those that run if they are selected
   * @param always is given the one that says why there are none, which runs in any case
   */
  public void planned(Consumer<Check> each, Consumer<Check> always) {
    List<Check> checks = new ArrayList<>();
    try {
      // No finding may go without a test, whatever else has added it to the report.
      underTest.report().findings().stream()
          .map(FindingData::rule)
          .filter(rule -> !rules().contains(rule))
          .distinct()
          .forEach(rule -> checks.add(rule(rule)));
      List<Check> paths = new ArrayList<>();
      underTest.inTime("planning the tests", () -> paths.addAll(paths()));
      checks.addAll(paths);
    } catch (TestAbortedException | SpecException | AssertionFailedError problem) {
      checks.forEach(each);
      Runnable rethrow =
          () -> {
            throw problem;
          };
      always.accept(new Check(CHECK, "paths", "has paths to test", rethrow));
      return;
    }
    checks.forEach(each);
  }

  private List<Check> paths() {
    StateGraph graph = underTest.repeatableGraph();
    Plan plan = Planner.plan(graph);
    List<String> lines = new ArrayList<>(List.of(plan.summary()));
    lines.addAll(plan.notes());
    if (underTest.exploration().graph().isEmpty()) {
      lines.add(
          "without its symmetry the graph is too large, so this is of its first "
              + Text.count(graph.size(), "configuration"));
    }
    underTest.print.accept(
        lines.stream()
            .map(Text::oneLine)
            .collect(Collectors.joining("\n             ", "    tests    ", "")));
    LiveRules rules = underTest.liveRules();
    List<Check> checks = new ArrayList<>();
    for (PlannedTest test : plan.tests()) {
      Runnable path = new PathCheck(underTest, graph, rules, test.path());
      String id = Integer.toString(checks.size() + 1);
      checks.add(
          new Check(
              "path",
              id,
              test.name(),
              () ->
                  underTest.run(
                      () -> underTest.whileTimeIsLeft("running the planned tests", path))));
    }
    return checks;
  }

  private Check searching(String type, String id, String name, Runnable body) {
    return new Check(
        type,
        id,
        name,
        () -> {
          underTest.searchAgainIfAsked();
          underTest.run(() -> underTest.inTime(testing(name), body));
        });
  }

  private static String testing(String name) {
    return "running the test \"" + name + "\"";
  }

  private void complete() {
    SpecReport report = underTest.report();
    // These notes only point to the very tests that come next.
    List<String> notes =
        report.scope().notes().stream()
            .filter(note -> !note.contains("the generated tests"))
            .toList();
    underTest.print.accept(new ReportText(Style.PLAIN).verdict(report.withNotes(notes)));
    underTest.requireComplete();
  }

  private Check rule(RuleId rule) {
    return searching("rule", rule.id(), "has no " + rule.id() + " finding", () -> requireNo(rule));
  }

  private void requireNo(RuleId rule) {
    List<FindingData> findings =
        underTest.report().findings().stream().filter(one -> one.rule() == rule).toList();
    List<FindingData> open = findings.stream().filter(one -> one.accepted() == null).toList();
    if (!open.isEmpty()) {
      throw underTest.failure(open);
    }
    underTest.requireComplete();
    if (!findings.isEmpty()) {
      underTest.print.accept(underTest.text(findings));
      throw new TestAbortedException(underTest.text(findings));
    }
  }

  private void conform(Implementation other) {
    underTest.requireComplete();
    Duration timeout = underTest.settings.limits().timeout();
    AcceptedFindings accepted = underTest.files.acceptedFindings();
    SpecReport report = accepted.apply(other.check(underTest.exploration(), timeout));
    String text = new ReportText(Style.PLAIN).render(report).stripTrailing();
    if (report.hasOpenFindings() || !report.gaps().isEmpty()) {
      throw underTest.at(other.location(), new AssertionFailedError(text));
    }
    underTest.print.accept(text);
    if (!report.findings().isEmpty()) {
      throw new TestAbortedException(text);
    }
  }

  private void walk(WalkSettings settings) {
    long seed = Objects.requireNonNullElse(underTest.settings.seed(), settings.seed());
    Duration timeout = underTest.settings.limits().timeout();
    Walker.WalksResult result =
        new Walker(underTest.repeatableGraph(), underTest.liveRules(), settings, seed, timeout)
            .run();
    TestFailure fault = result.fault();
    if (fault != null) {
      underTest.skipIfReported(fault.key(), "A walk stops at: " + fault.headline() + ".");
      throw underTest.failure(fault, result.steps());
    }
    underTest.print.accept(
        "    walks    %s of %s in all, from seed %d"
            .formatted(
                Text.count(settings.count(), "walk"),
                Text.count(result.stepsTaken(), "step"),
                seed));
  }
}
