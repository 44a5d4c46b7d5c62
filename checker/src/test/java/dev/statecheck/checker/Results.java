package dev.statecheck.checker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.StateGraph;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.SpecModel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Runs specs, and puts what came of them in a form that a test can spell out. */
final class Results {
  private Results() {}

  static Result check(Spec<?, ?> spec) {
    return Checker.standard().check(spec);
  }

  /** Each finding as its rule, its subject and the length of its trace. */
  static List<String> findings(Spec<?, ?> spec) {
    return findings(check(spec));
  }

  static List<String> findings(Result result) {
    return result.findings().stream()
        .map(f -> f.rule() + " " + f.subject() + " " + f.trace().size())
        .toList();
  }

  /** The report, with every line number as N. */
  static String text(Spec<?, ?> spec) {
    return text(check(spec));
  }

  static String text(Result result) {
    return withoutLineNumbers(result.toString());
  }

  /** The line of source that the report points at first. */
  static String blamedLine(Result result) {
    Matcher place = Pattern.compile("(?m)^  (\\w+\\.java):(\\d+)$").matcher(result.toString());
    assertThat(place.find()).as("%s has a location", result).isTrue();
    return sourceAt(place.group(1), Integer.parseInt(place.group(2)));
  }

  static Result assertVerified(Spec<?, ?> spec) {
    Result result = check(spec);
    assertThat(result.verdict()).as("%s", result).isEqualTo(Verdict.VERIFIED);
    return result;
  }

  /** The message with which making or checking the spec is refused, line numbers as N. */
  static String refusal(Supplier<Spec<?, ?>> spec) {
    return withoutLineNumbers(
        assertThatExceptionOfType(SpecException.class)
            .isThrownBy(() -> check(spec.get()))
            .actual()
            .getMessage());
  }

  /** Each state of the explored graph once, in the order of discovery. */
  static List<Object> statesOf(Spec<?, ?> spec) {
    Exploration exploration =
        Verification.run(SpecModel.of(spec), Limits.standard(), Progress.NONE);
    assertThat(exploration.report().gaps()).isEmpty();
    StateGraph graph = exploration.graph().orElseThrow();
    return IntStream.range(0, graph.size())
        .mapToObj(node -> graph.configuration(node).state())
        .distinct()
        .toList();
  }

  static String withoutLineNumbers(String text) {
    return text.replaceAll("\\.java:\\d+", ".java:N");
  }

  static String sourceAt(String file, int line) {
    try {
      return Files.readAllLines(Path.of("src/test/java/dev/statecheck/checker", file))
          .get(line - 1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
