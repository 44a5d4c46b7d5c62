package dev.statecheck.junit.internal.checks;

import dev.statecheck.checker.Calling;
import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.environment.HeldCallback;
import dev.statecheck.checker.internal.environment.StandInEnvironment;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.proxy.StandIn;
import dev.statecheck.model.internal.Location;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The calls that a user's lambda makes when it is given the answers that the real code got. */
public final class ExpectedCalls extends StandInEnvironment {
  private final List<Occurrence.Called> actual;
  private final boolean throwing;
  private final Class<?> type;
  private final List<EnvCall> made = new ArrayList<>();
  private @Nullable Throwable thrown;

  private ExpectedCalls(SpecModel spec, List<Occurrence.Called> actual, boolean throwing) {
    super(spec);
    this.actual = actual;
    this.throwing = throwing;
    this.type = spec.wiring.environmentType();
  }

  /** How {@code actual} differs from what {@code lambda} calls; empty if it does not. */
  public static Optional<TestFailure.Difference> compare(
      SpecModel spec, Calling<Object> lambda, Location location, List<Occurrence.Called> actual) {
    if (actual.stream().anyMatch(called -> called.outcome() instanceof Outcome.Completed)) {
      // The calls that were chained on that stage are among them, and no expectation covers those.
      return Optional.empty();
    }
    // Where a call threw, the real code may have stopped or have caught it and gone on.
    ExpectedCalls stopping = new ExpectedCalls(spec, actual, true).run(lambda, location);
    if (stopping.matches()
        || (stopping.thrown != null
            && new ExpectedCalls(spec, actual, false).run(lambda, location).matches())) {
      return Optional.empty();
    }
    return Optional.of(
        new TestFailure.Difference(
            stopping.made.stream().map(EnvCall::toString).toList(),
            actual.stream().map(called -> called.call().toString()).toList()));
  }

  @SuppressWarnings("NullAway") // The environment is null only if its type is Void.
  private ExpectedCalls run(Calling<Object> lambda, Location location) {
    try {
      lambda.call(StandIn.root(type, this));
    } catch (Exception | Error error) {
      throwKeptError();
      if (error != thrown) {
        throw new SpecException(
            "The expectation at %s threw %s. It should only make the expected calls."
                .formatted(location, Text.of(error)),
            error);
      }
    }
    return this;
  }

  private boolean matches() {
    return made.stream()
        .map(EnvCall::identity)
        .toList()
        .equals(actual.stream().map(called -> called.call().identity()).toList());
  }

  @Override
  protected Outcome.CalledBack callBackAtOnce(HeldCallback callback) {
    return uncatchable(callback::ways).get(0);
  }

  @Override
  protected void hold(HeldCallback callback) {}

  /** The lambda is no effect, and only its calls are compared. */
  @Override
  protected void refuse(String reason, String help) {}

  @Override
  protected Outcome answer(
      EnvCall call,
      Supplier<List<Outcome>> possible,
      @Nullable CompletableFuture<@Nullable Object> stage) {
    Occurrence.Called counterpart = made.size() < actual.size() ? actual.get(made.size()) : null;
    made.add(call);
    if (counterpart != null && counterpart.call().key().equals(call.key())) {
      if (!(counterpart.outcome() instanceof Outcome.Threw threw)) {
        return counterpart.outcome();
      } else if (throwing) {
        thrown = threw.error();
        return threw;
      }
    }
    Outcome usual = assumptions().usualOutcome(call.key());
    return usual != null ? usual : possible.get().get(0);
  }
}
