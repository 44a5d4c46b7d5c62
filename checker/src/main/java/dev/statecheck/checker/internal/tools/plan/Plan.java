package dev.statecheck.checker.internal.tools.plan;

import dev.statecheck.checker.internal.value.Text;
import java.util.List;

/**
 * The tests of one spec.
 *
 * @param criterion what was covered, which for a large graph is less than what was asked for
 * @param minimal whether no plan that covers as much has fewer steps
 * @param notes where the plan falls short of its target, and why
 */
public record Plan(
    List<PlannedTest> tests,
    Criterion criterion,
    int covered,
    int total,
    boolean minimal,
    List<String> notes) {

  public long steps() {
    return tests.stream().mapToLong(PlannedTest::length).sum();
  }

  /** Such as "3 tests of 12 steps in all cover 8 of 8 transitions". */
  public String summary() {
    return Text.count(tests.size(), "test")
        + " of "
        + Text.count(steps(), "step")
        + (tests.size() == 1 ? " covers " : " in all cover ")
        + Text.number(covered)
        + " of "
        + criterion.count(total);
  }
}
