package dev.statecheck.junit.internal.checks;

import dev.statecheck.checker.internal.result.ReportText;
import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.TraceBuilder;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Location;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opentest4j.AssertionFailedError;

/**
 * Something that fails a test.
 *
 * @param key equal for two failures with one cause
 * @param difference what an IDE can show side by side
 * @param cause the exception of the user's code, if there was one
 */
public record TestFailure(
    Object key,
    String headline,
    Location location,
    List<String> details,
    String help,
    @Nullable Difference difference,
    @Nullable Throwable cause) {

  /** One entry a line. */
  public record Difference(List<String> expected, List<String> actual) {}

  public static TestFailure of(Object key, String headline, Location location, String help) {
    return new TestFailure(key, headline, location, List.of(), help, null, null);
  }

  static TestFailure of(FindingData finding) {
    return new TestFailure(
        finding.key(),
        finding.message() + "  [" + finding.rule().id() + "]",
        finding.location(),
        finding.details(),
        finding.help(),
        null,
        null);
  }

  /** For a test's own assertion on calls. */
  public static TestFailure unexpectedCalls(Difference calls) {
    return of(
            "calls",
            "Unexpected calls",
            Location.UNKNOWN,
            "correct the effect or, if it is right, the test")
        .comparing(calls.expected, calls.actual);
  }

  TestFailure comparing(List<String> expected, List<String> actual) {
    return new TestFailure(
        key, headline, location, details, help, new Difference(expected, actual), cause);
  }

  public TestFailure withDetail(String line) {
    List<String> more = Stream.concat(details.stream(), Stream.of(line)).toList();
    return new TestFailure(key, headline, location, more, help, difference, cause);
  }

  TestFailure causedBy(@Nullable Throwable error) {
    return new TestFailure(key, headline, location, details, help, difference, error);
  }

  /** The error to throw, telling {@code steps} as the way there. */
  public AssertionFailedError toError(SpecModel spec, List<Step> steps) {
    StringBuilder text = new StringBuilder(Text.oneLine(spec.name() + "  " + headline));
    if (!location.equals(Location.UNKNOWN)) {
      text.append("\n  ").append(location);
    }
    text.append("\n\n");
    if (!steps.isEmpty()) {
      text.append(new ReportText(Style.PLAIN).trace(new TraceBuilder(spec).tell(steps, -1)));
      text.append('\n');
    }
    if (difference != null) {
      column(text, "  expected: ", difference.expected);
      column(text, "  actual:   ", difference.actual);
    }
    details.forEach(line -> text.append("  ").append(Text.oneLine(line)).append('\n'));
    text.append("  help: ").append(Text.oneLine(help));
    return difference == null
        ? new AssertionFailedError(text.toString(), cause)
        : new AssertionFailedError(
            text.toString(),
            String.join("\n", difference.expected),
            String.join("\n", difference.actual),
            cause);
  }

  private static void column(StringBuilder text, String label, List<String> lines) {
    String joined = String.join("\n" + " ".repeat(label.length()), lines);
    text.append(label).append(lines.isEmpty() ? "nothing" : joined).append('\n');
  }
}
