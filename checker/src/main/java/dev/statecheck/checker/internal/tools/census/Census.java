package dev.statecheck.checker.internal.tools.census;

import dev.statecheck.checker.internal.result.Exploration;
import dev.statecheck.checker.internal.result.SpecReport;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.value.Text;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The census of one spec.
 *
 * @param complete false if the search left something out; both counts are then lower bounds
 * @param facts what never occurs; empty unless it is complete
 * @param explicit null unless it is complete, and has few enough states
 */
public record Census(
    SpecReport report,
    boolean complete,
    BigInteger representable,
    long reachable,
    List<String> facts,
    @Nullable ExplicitVersion explicit) {

  /** The most states that are grouped into records. */
  static final int MAX_GROUPED = 200_000;

  public static Census of(Exploration exploration) {
    SpecModel spec = exploration.spec();
    SpecReport report = exploration.report();
    ReachedStates reached = new ReachedStates(exploration);
    StatePart root = StateParts.of(spec.wiring, reached.states);
    BigInteger representable = new RepresentableCount(spec.given, report.scope().values()).of(root);
    if (exploration.graph().isEmpty()) {
      long seen = Math.max(report.states(), reached.states.size());
      return new Census(
          report, false, representable.max(BigInteger.valueOf(seen)), seen, List.of(), null);
    }
    List<Question> questions = Question.of(root, reached.states);
    int size = reached.states.size();
    boolean bounded = !report.scope().bounds().isEmpty();
    ExplicitVersion explicit =
        size == 0 || size > MAX_GROUPED
            ? null
            : ExplicitVersion.of(
                spec, reached, StateGroups.of(root, questions, reached.states), bounded);
    return new Census(
        report, true, representable, size, ImpossibleCombinations.of(questions), explicit);
  }

  /** Why there is no explicit version. */
  public String whyNotExplicit() {
    if (!complete) {
      return "the search did not finish";
    }
    return reachable == 0 ? "it cannot start" : "it has over " + Text.count(MAX_GROUPED, "state");
  }
}
