package dev.statecheck.junit;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.spec.SpecKind;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.tools.printed.ObjectPath;
import dev.statecheck.checker.internal.tools.printed.StepRules;
import dev.statecheck.junit.internal.checks.LiveRules;
import dev.statecheck.junit.internal.checks.TestFailure;
import dev.statecheck.model.internal.Location;
import java.util.List;
import java.util.Optional;

/**
 * Takes a mutable object through steps that a test chooses, and fails the test at the first that
 * breaks a rule of its spec. Each step is named as a trace words it.
 *
 * <pre>{@code
 * var search = TestObject.of(spec);
 * search.take("type(\"cat\")");
 * search.take("the task scheduled at step 1 runs");
 * assertThat(search.state().is("loading")).isTrue();
 * }</pre>
 *
 * @param <S> the object's states
 */
public final class TestObject<S> {
  private final SpecModel spec;
  private final ObjectPath path;
  private final LiveRules rules;

  private TestObject(SpecModel spec) {
    if (spec.kind() != SpecKind.OBJECT) {
      throw new SpecException(
          "'%s' is not about a mutable object. Test it with TestStore.of(spec)."
              .formatted(spec.name()));
    }
    this.spec = spec;
    this.path = new ObjectPath(spec);
    this.rules = new LiveRules(spec, new StepRules(spec), key -> false);
  }

  /**
   * Makes the object of a spec from {@code Spec.ofObject}.
   *
   * @param notes as for {@link #take}, for the calls that its factory makes
   */
  public static <S> TestObject<S> of(Spec<S, ?> spec, String... notes) {
    TestObject<S> object = new TestObject<>(SpecModel.of(spec));
    object.take("start", notes);
    return object;
  }

  /**
   * Takes a step, or fails the test with those that are possible.
   *
   * @param notes those of the trace that say how the step's calls end, such as {@code calls
   *     stock.left(), which returns 0}. Without one, a call ends in the first way that is tried
   */
  public void take(String step, String... notes) {
    if (!takeIfPossible(step, notes)) {
      TestFailure fault =
          TestFailure.of(
              step,
              "This step is not possible now: " + step,
              Location.ofCaller(),
              "name one of the possible steps");
      for (String possible : path.possible()) {
        fault = fault.withDetail("possible: " + possible);
      }
      throw fault.toError(spec, path.steps());
    }
  }

  /** As {@link #take}, but it does nothing and returns false if the step is not possible now. */
  public boolean takeIfPossible(String step, String... notes) {
    if (!path.take(step, List.of(notes))) {
      return false;
    }
    Optional<TestFailure> fault = rules.check(last());
    if (fault.isPresent()) {
      throw fault.get().toError(spec, path.steps());
    }
    return true;
  }

  /** The state after the last step. */
  @SuppressWarnings("unchecked") // The spec's states are of this type.
  public S state() {
    return (S) last().lastState(spec.wiring);
  }

  private Step last() {
    return path.steps().get(path.steps().size() - 1);
  }
}
