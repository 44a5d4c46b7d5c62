package dev.statecheck.junit;

import dev.statecheck.checker.Call;
import dev.statecheck.checker.internal.environment.Handles;
import dev.statecheck.checker.internal.environment.StandInEnvironment;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.junit.internal.live.LiveTask;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A call on a {@link FakeEnvironment} that waits for its answer. Answering it takes a step. */
public final class UnansweredCall implements Call {
  private final TestStoreDriver driver;
  private final LiveTask waiting;

  UnansweredCall(TestStoreDriver driver, LiveTask waiting) {
    this.driver = driver;
    this.waiting = waiting;
  }

  /** Completes a stage of {@code Void}, or one of an interface with a fake of that. */
  public void complete() {
    require(true);
    StandInEnvironment environment = driver.live.environment();
    JavaType result = waiting.call().key().returnType().argument(0);
    if (result.raw() != Void.class && !environment.assumptions().yieldsPart(waiting.call().key())) {
      throw new IllegalArgumentException(
          "%s completes with %s. Give one: complete(value).".formatted(this, result));
    }
    Object part = result.raw() == Void.class ? null : environment.yielded(waiting.call());
    if (waiting.isOrphan()) {
      Optional.ofNullable(Handles.nameOf(part)).ifPresent(environment::forgetHandle);
    }
    complete(part);
  }

  /** Completes its stage with {@code value}. */
  public void complete(@Nullable Object value) {
    require(true);
    JavaType result = waiting.call().key().returnType().argument(0);
    if (!TestStoreDriver.fits(value, result)) {
      throw new IllegalArgumentException(
          "%s completes with %s, not with %s.".formatted(this, result, Text.of(value)));
    }
    driver.complete(waiting, new Outcome.Returned(value));
  }

  /** Fails its stage with {@code error}. */
  public void fail(Throwable error) {
    require(true);
    Objects.requireNonNull(error, "the error is null");
    driver.complete(waiting, new Outcome.Threw(error));
  }

  /** Answers a void method, for which the spec has {@code replies}, with {@code event}. */
  public void reply(Object event) {
    require(false);
    driver.take(live -> new EmittedEvent(driver, event).answering(waiting));
  }

  private void require(boolean stage) {
    if (!driver.live.waiting(Task.Unanswered.class).contains(waiting)) {
      throw new IllegalStateException(this + " has already been answered.");
    } else if (waiting.callback() != null) {
      throw new IllegalStateException(
          this + " is answered through its callback. Use environment().callback(…).call(…).");
    } else if (waiting.call().key().returnsStage() != stage) {
      throw new IllegalStateException(
          this
              + (stage
                  ? " returns no stage. Answer it with reply(event)."
                  : " returns a stage. Answer it with complete(value) or fail(error)."));
    }
  }

  @Override
  public String method() {
    return waiting.call().method();
  }

  @Override
  public List<@Nullable Object> arguments() {
    return waiting.call().arguments();
  }

  @Override
  public <T> T argument(int index, Class<T> type) {
    return waiting.call().argument(index, type);
  }

  /** Such as {@code api.search("cat")}. */
  @Override
  public String toString() {
    return waiting.call().toString();
  }
}
