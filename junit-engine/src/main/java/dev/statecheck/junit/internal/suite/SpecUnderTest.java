package dev.statecheck.junit.internal.suite;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.ReportText;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.checker.internal.result.UnreachedCode;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.watch.Deadline;
import dev.statecheck.checker.internal.spec.watch.Overrun;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.tools.accepted.AcceptedFindings;
import dev.statecheck.checker.internal.tools.printed.Counterexample;
import dev.statecheck.checker.internal.tools.printed.StepRules;
import dev.statecheck.checker.internal.tools.printed.TestSource;
import dev.statecheck.junit.internal.checks.LiveRules;
import dev.statecheck.junit.internal.checks.TestFailure;
import dev.statecheck.model.internal.Location;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/** A spec under test, and what its tests share: one search, and the faults already reported. */
public final class SpecUnderTest {
  /** Whoever stands at a breakpoint in a test must not run into the time-out. */
  private static final boolean DEBUGGED =
      ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
          .anyMatch(
              option -> option.startsWith("-agentlib:jdwp") || option.startsWith("-Xrunjdwp"));

  public final ModuleFiles files;
  final SpecModel spec;
  final Settings settings;
  final Consumer<String> print;
  private final Class<?> type;
  private final Method method;
  private final Set<Object> reported = new HashSet<>();
  private @Nullable Exploration exploration;
  private @Nullable SpecException refusal;
  private @Nullable SpecReport report;

  public SpecUnderTest(
      Class<?> type, Method method, SpecModel spec, Settings settings, Consumer<String> print) {
    this.type = type;
    this.method = method;
    this.spec = spec;
    this.settings = settings;
    this.print = print;
    this.files = new ModuleFiles(type, settings.testResources());
  }

  /** Such as {@code LoaderTest#loader}. */
  String selector() {
    return type.getName().substring(type.getName().lastIndexOf('.') + 1) + "#" + method.getName();
  }

  /** Lets a coverage tool see, within the next test, the code that the search runs for it. */
  void searchAgainIfAsked() {
    if (settings.searchPerTest()) {
      exploration = null;
    }
  }

  Exploration exploration() {
    if (exploration == null && refusal == null) {
      try {
        AcceptedFindings accepted = files.acceptedFindings();
        exploration = Verification.run(spec, settings.limits(), Progress.NONE);
        report =
            accepted.apply(
                settings.requireReached()
                    ? UnreachedCode.required(exploration.report())
                    : exploration.report());
      } catch (SpecException e) {
        refusal = e;
      }
    }
    if (refusal != null) {
      skipIfReported(refusal, "The spec cannot be checked as written.");
      throw refusal;
    }
    return Objects.requireNonNull(exploration);
  }

  /** With the accepted findings marked. */
  SpecReport report() {
    exploration();
    return Objects.requireNonNull(report);
  }

  /** Fails, or skips if another test has failed for it, unless the search was complete. */
  void requireComplete() {
    SpecReport found = report();
    if (!found.gaps().isEmpty()) {
      skipIfReported(Gap.class, "The search is incomplete.");
      throw incomplete(found);
    }
  }

  private AssertionFailedError incomplete(SpecReport found) {
    ReportText text = new ReportText(Style.PLAIN);
    String gaps =
        found.gaps().stream()
            .map(gap -> new Gap(gap.reason(), inParameters(gap.help()), gap.location()))
            .map(gap -> text.gap(found, gap))
            .collect(Collectors.joining("\n"));
    return at(found.gaps().get(0).location(), new AssertionFailedError(gaps.stripTrailing()));
  }

  private static String inParameters(String help) {
    return help.replace("--max-states", "-Dstatecheck.maxStates")
        .replace("--timeout", "-Dstatecheck.timeout")
        .replace("JAVA_OPTS=", "-DargLine=");
  }

  StateGraph graph() {
    requireComplete();
    // The search may have needed a symmetry to finish, and tests take only real steps.
    return exploration()
        .graph()
        .or(exploration()::exploredPart)
        .orElseThrow(
            () ->
                new SpecException(
                    "'%s' is too large to explore without its symmetry, which its tests need. Use fewer instances, or raise -Dstatecheck.maxStates."
                        .formatted(spec.name())));
  }

  /** The graph, for tests that take its steps again. */
  StateGraph repeatableGraph() {
    for (FindingData finding : report().findings()) {
      if (finding.rule() == RuleId.IMPURE) {
        if (finding.accepted() == null && reported.add(finding.key())) {
          throw failure(List.of(finding));
        }
        throw new TestAbortedException("The steps of impure code cannot be taken again.");
      }
    }
    return graph();
  }

  LiveRules liveRules() {
    Set<FindingKey> accepted =
        report().findings().stream()
            .filter(finding -> finding.accepted() != null)
            .map(finding -> finding.key().withoutVariant())
            .collect(Collectors.toSet());
    AcceptedFindings file = files.acceptedFindings();
    // A walk's values may bring out a variant that the search did not see.
    return new LiveRules(
        spec,
        new StepRules(graph()),
        key -> accepted.contains(key.withoutVariant()) && file.entryFor(spec.name(), key) != null);
  }

  /** One fault fails one test; the others that meet it are skipped, so that it stands out. */
  void skipIfReported(Object key, String reason) {
    if (!reported.add(key)) {
      throw new TestAbortedException(reason + " An earlier test has failed for that.");
    }
  }

  /**
   * Runs work under the search's deadline. The first that overruns it fails, and the rest is
   * skipped.
   *
   * @param doing completes "gave up after 60 s, while …"
   */
  void inTime(String doing, Runnable work) {
    if (reported.contains(Overrun.class)) {
      skipIfReported(Overrun.class, "The spec's tests were given up.");
    }
    Deadline deadline = exploration().deadline();
    try {
      if (DEBUGGED) {
        work.run();
      } else {
        deadline.run(doing, spec.location, work);
      }
    } catch (Overrun overrun) {
      reported.add(Overrun.class);
      throw incomplete(Objects.requireNonNull(report).withGap(Gap.of(overrun)));
    }
  }

  /** As {@link #inTime}, for one of very many tests, each of which is short. */
  void whileTimeIsLeft(String doing, Runnable work) {
    inTime(
        doing,
        () -> {
          if (!DEBUGGED) {
            exploration().deadline().requireTimeFor(doing, spec.location);
          }
          work.run();
        });
  }

  /** Runs a test, which fails for a mistake in the spec's own code only if it is the first to. */
  void run(Runnable test) {
    try {
      test.run();
    } catch (SpecException mistake) {
      skipIfReported(String.valueOf(mistake.getMessage()), "The spec has a mistake.");
      throw mistake;
    }
  }

  AssertionFailedError failure(List<FindingData> findings) {
    findings.forEach(finding -> reported.add(finding.key()));
    if (settings.printTests()) {
      TestSource.of(type, method, spec, findings.stream().map(Counterexample::of).toList())
          .ifPresent(print);
    }
    return at(
        report().leadOf(findings.get(0)).location(), new AssertionFailedError(text(findings)));
  }

  /** Each cause once, with what follows from it, even if the cause is of another rule. */
  String text(List<FindingData> findings) {
    ReportText text = new ReportText(Style.PLAIN);
    return findings.stream()
        .map(report()::leadOf)
        .collect(Collectors.toMap(FindingData::key, lead -> lead, (one, same) -> one, TreeMap::new))
        .values()
        .stream()
        .map(lead -> text.finding(report(), lead))
        .collect(Collectors.joining("\n"))
        .stripTrailing();
  }

  AssertionFailedError failure(TestFailure fault, List<Step> steps) {
    reported.add(fault.key());
    if (settings.printTests()) {
      FindingKey key = fault.key() instanceof FindingKey finding ? finding : null;
      TestSource.of(type, method, spec, List.of(new Counterexample(fault.headline(), key, steps)))
          .ifPresent(print);
    }
    return at(fault.location(), fault.toError(spec, steps));
  }

  /** Gives an error the user's own lines as its stack, for an IDE to link to. */
  AssertionFailedError at(Location location, AssertionFailedError error) {
    List<StackTraceElement> stack = new ArrayList<>();
    for (Location line : new LinkedHashSet<>(List.of(location, spec.location))) {
      if (!line.file().isEmpty()) {
        String where = line.className().equals(type.getName()) ? method.getName() : "definition";
        stack.add(new StackTraceElement(line.className(), where, line.file(), line.line()));
      }
    }
    error.setStackTrace(stack.toArray(StackTraceElement[]::new));
    return error;
  }
}
