package dev.statecheck.checker;

import static dev.statecheck.checker.Results.text;
import static java.lang.System.Logger.Level.DEBUG;
import static org.assertj.core.api.Assertions.assertThat;

import dev.statecheck.checker.internal.result.Progress;
import dev.statecheck.checker.internal.result.ReportText;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.result.Style;
import dev.statecheck.checker.internal.result.UnreachedCode;
import dev.statecheck.checker.internal.result.Verification;
import dev.statecheck.checker.internal.spec.Limits;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.model.Feature;
import java.io.StringReader;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UnreachedCodeTest {
  record Code(int value) {}

  enum Phase {
    IDLE,
    BUSY
  }

  enum Event {
    GO,
    DONE
  }

  interface Api {
    CompletableFuture<Boolean> ask();
  }

  private static final System.Logger LOG = System.getLogger("test");
  private static final Limits LIMITS =
      new Limits(1_000, Duration.ofMinutes(1), 1).withoutSeekingEscapes();

  /** Its state is what {@code function} made of the last of the {@code codes}. */
  private static Spec<Code, Void> spec(IntUnaryOperator function, Integer... codes) {
    return Spec.ofReducer(
            "codes",
            Code.class,
            new Code(0),
            Code.class,
            (state, code) -> new Code(function.applyAsInt(code.value())))
        .values(Integer.class, codes)
        .terminal(state -> true);
  }

  private static SpecReport report(Spec<?, ?> spec, Limits limits) {
    return Verification.run(SpecModel.of(spec), limits, Progress.NONE).report();
  }

  private static List<String> missed(Spec<?, ?> spec) {
    return missed(spec, LIMITS);
  }

  /** The source of each line, and what on it was missed. */
  private static List<String> missed(Spec<?, ?> spec, Limits limits) {
    UnreachedCode code = report(spec, limits).scope().unreached();
    assertThat(code.known()).isTrue();
    return code.branches().stream()
        .map(
            branch ->
                (Results.sourceAt(branch.location().file(), branch.location().line())
                        + " "
                        + branch.what())
                    .strip())
        .toList();
  }

  private static int status(int code) {
    if (code == 429) {
      return 1;
    }
    if (code >= 500) {
      return 2;
    }
    return 0;
  }

  @SuppressWarnings("ReferenceEquality") // That jump is one of the kinds.
  private static int jumps(int code) {
    int one = 1;
    Object some = code == 0 ? null : Phase.IDLE;
    Object other = Phase.IDLE;
    int sum = code < 0 ? 1 : 2;
    sum += code <= 0 ? 1 : 2;
    sum += code > 0 ? 1 : 2;
    sum += code >= 0 ? 1 : 2;
    sum += code != 0 ? 1 : 2;
    sum += code < one ? 1 : 2;
    sum += code <= one ? 1 : 2;
    sum += code > one ? 1 : 2;
    sum += code >= one ? 1 : 2;
    sum += code == one ? 1 : 2;
    sum += code != one ? 1 : 2;
    sum += some == null ? 1 : 2;
    sum += some != null ? 1 : 2;
    sum += some == other ? 1 : 2;
    sum += some != other ? 1 : 2;
    return sum;
  }

  @Test
  void eachKindOfJumpCountsOnlyTheWayThatItTook() {
    assertThat(missed(spec(UnreachedCodeTest::jumps, -1, 0, 1, 2))).isEmpty();
    for (int code = -1; code <= 2; code++) {
      assertThat(missed(spec(UnreachedCodeTest::jumps, code))).as("with %d", code).hasSize(16);
    }
  }

  @Test
  void namesTheLinesThatNoStepReached() {
    assertThat(missed(spec(UnreachedCodeTest::status, 200)))
        .containsExactly("return 1;", "return 2;");
    assertThat(missed(spec(UnreachedCodeTest::status, 200, 429, 500))).isEmpty();
    assertThat(text(Results.check(spec(UnreachedCodeTest::status, 200, 500))))
        .contains("verified", "note     never reached: UnreachedCodeTest.java:N\n");
  }

  private static int parts(int code) {
    int result = code == 1 || code == 2 ? 1 : 0;
    try {
      result += IntStream.of(code).max().orElseGet(() -> 9);
    } catch (ArithmeticException e) {
      result = -1;
    }
    return switch (code) {
      case 0, 1 -> result;
      default -> 7;
    };
  }

  @Test
  void namesHalfAConditionALambdaACatchBlockAndACase() {
    assertThat(missed(spec(UnreachedCodeTest::parts, 0, 1)))
        .containsExactly(
            "int result = code == 1 || code == 2 ? 1 : 0; one outcome of a condition",
            "result += IntStream.of(code).max().orElseGet(() -> 9); a lambda",
            "} catch (ArithmeticException e) { a catch block",
            "default -> 7;");
  }

  record Positive(int value) {
    Positive {
      if (value < 0) {
        throw new IllegalArgumentException();
      }
    }
  }

  private static String describe(int code) {
    return code > 5 ? "large" : "small";
  }

  private static int generated(int code) {
    assert code >= 0 : code;
    if (LOG.isLoggable(DEBUG)) {
      LOG.log(DEBUG, describe(code));
    }
    LOG.log(DEBUG, () -> describe(code));
    int result =
        switch (Phase.values()[code]) {
          case IDLE -> 0;
          case BUSY -> 1;
        };
    switch ("n" + code) {
      case "n0" -> result++;
      default -> result += 2;
    }
    try (StringReader reader = new StringReader("")) {
      result += reader.toString().length() * 0;
    } finally {
      if (code == 0) {
        result++;
      }
    }
    synchronized (LOG) {
      return new Positive(result).value();
    }
  }

  @Test
  void leavesOutWhatTheCompilerMadeLoggingAndAConstructorsChecks() {
    assertThat(missed(spec(UnreachedCodeTest::generated, 0, 1))).isEmpty();
  }

  @Test
  void whatOnlyTheSpecRunsDoesNotCount() {
    var spec =
        spec(UnreachedCodeTest::status, 200, 500)
            .invariant("known", state -> status(429) + parts(0) > 0);

    assertThat(missed(spec)).containsExactly("return 1;");
    assertThat(missed(spec, LIMITS.withFullSteps(0))).containsExactly("return 1;");
  }

  @Test
  void specsThatRunAtOnceKeepApart() {
    List<List<String>> found =
        IntStream.range(0, 16)
            .parallel()
            .mapToObj(i -> missed(spec(UnreachedCodeTest::status, 200, i % 2 == 0 ? 429 : 500)))
            .toList();

    for (int i = 0; i < found.size(); i++) {
      assertThat(found.get(i)).containsExactly(i % 2 == 0 ? "return 2;" : "return 1;");
    }
  }

  private static int next(int count) {
    if (count > 900) {
      return -1;
    }
    return count == 700 ? 0 : count + 1;
  }

  @Test
  void shortcutsAndWorkersChangeNothing() {
    Limits fast = new Limits(1_000, Duration.ofMinutes(1), 2).withFullSteps(10).withBatchSize(4);
    var reducer =
        Spec.ofReducer(
            "count",
            Code.class,
            new Code(0),
            Event.class,
            (code, event) -> new Code(next(code.value())));

    assertThat(missed(reducer, fast)).containsExactly("return -1;");
    assertThat(missed(Bench.counter(UnreachedCodeTest::next), fast)).containsExactly("return -1;");
  }

  @Test
  void anIncompleteSearchClaimsNothing() {
    Result result = Checker.standard().maxStates(10).check(Bench.counter(UnreachedCodeTest::next));

    assertThat(text(result)).contains("incomplete").doesNotContain("never");
  }

  private static Event onAnswer(boolean yes) {
    if (!yes) {
      return Event.GO;
    }
    return Event.DONE;
  }

  @Test
  @SuppressWarnings("FutureReturnValueIgnored") // Api::ask only names the method.
  void namesTheBranchesOfCallbacksAndAHandlerThatNeverRan() {
    var feature =
        Feature.builder("ask", Phase.class, Code.class, Api.class)
            .initial(Phase.IDLE)
            .privateActions(Event.class)
            .in(Phase.IDLE, idle -> idle.on(Code.class, Phase.BUSY).on(Event.DONE, Phase.BUSY))
            .in(
                Phase.BUSY,
                busy ->
                    busy.effect(
                            (phase, api, scope) ->
                                scope.await(api.ask(), UnreachedCodeTest::onAnswer, e -> Event.GO))
                        .on(Event.class, Phase.IDLE)
                        .ignore(Code.class))
            .build();

    assertThat(missed(Spec.of(feature).replies(Api::ask, call -> List.of(!describe(0).isEmpty()))))
        .satisfiesExactly(
            line -> assertThat(line).isEqualTo("return Event.GO;"),
            line -> assertThat(line).endsWith("the handler of DONE in IDLE"));
  }

  @Test
  void requiringThemMakesAFindingOfEachSubjectThatIsNotAllowed() {
    var spec = spec(UnreachedCodeTest::status, 200);

    assertThat(UnreachedCode.required(report(spec, LIMITS)).findings())
        .singleElement()
        .satisfies(
            finding ->
                assertThat(finding.message())
                    .isEqualTo("2 branches of UnreachedCodeTest.status are never reached"));
    SpecReport allowed =
        UnreachedCode.required(
            report(
                spec.allow("unreached-branch", "UnreachedCodeTest.status", "a safeguard"), LIMITS));
    assertThat(allowed.verdict()).isEqualTo(Verdict.VERIFIED);
    assertThat(new ReportText(Style.PLAIN).render(allowed))
        .contains("(allowed: a safeguard)")
        .doesNotContain("remove it");
  }
}
