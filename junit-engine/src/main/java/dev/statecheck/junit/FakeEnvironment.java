package dev.statecheck.junit;

import dev.statecheck.checker.Call;
import dev.statecheck.checker.Calling;
import dev.statecheck.checker.internal.environment.HeldCallback;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.junit.internal.checks.ExpectedCalls;
import dev.statecheck.junit.internal.checks.TestFailure;
import dev.statecheck.junit.internal.live.LiveTask;
import dev.statecheck.model.Peer;
import dev.statecheck.model.internal.Access;
import dev.statecheck.model.internal.Location;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.opentest4j.AssertionFailedError;

/**
 * The environment of a {@link TestStore}, made from its interface. A void method does nothing, a
 * stage waits to be {@linkplain #unanswered() answered}, an interface is faked in turn, and a
 * method that returns a value needs {@link #when}.
 *
 * <p>Name a method with a lambda that calls it, whose arguments do not matter, or by its path, such
 * as {@code "api.signIn"}.
 *
 * @param <E> the environment
 */
public final class FakeEnvironment<E> {
  /** What the next calls of one method do, in order. The last value returned stays. */
  public static final class Answers {
    private final Predicate<MethodKey> method;
    private final Deque<Outcome> outcomes = new ArrayDeque<>();
    private final Deque<Function<HeldCallback, Outcome.CalledBack>> callbacks = new ArrayDeque<>();
    private @Nullable Outcome standing;

    private Answers(Predicate<MethodKey> method) {
      this.method = method;
    }

    /**
     * Acts as usual, once: for a void method, a stage or an interface before a call that throws.
     */
    public Answers thenProceed() {
      outcomes.add(Outcome.DONE);
      return this;
    }

    /** Returns {@code value}. */
    public Answers thenReturn(@Nullable Object value) {
      outcomes.add(new Outcome.Returned(value));
      return this;
    }

    /** Throws {@code error}, once. */
    public Answers thenThrow(Throwable error) {
      outcomes.add(new Outcome.Threw(Objects.requireNonNull(error, "the error is null")));
      return this;
    }

    /**
     * Returns a stage that is already complete, once: of {@code Void}, or of an interface with a
     * fake of that.
     */
    public Answers thenComplete() {
      outcomes.add(new Outcome.Completed(Outcome.DONE));
      return this;
    }

    /** Returns a stage that is already complete with {@code value}, once. */
    public Answers thenComplete(@Nullable Object value) {
      outcomes.add(new Outcome.Completed(new Outcome.Returned(value)));
      return this;
    }

    /** Returns a stage that has already failed with {@code error}, once. */
    public Answers thenFail(Throwable error) {
      outcomes.add(
          new Outcome.Completed(
              new Outcome.Threw(Objects.requireNonNull(error, "the error is null"))));
      return this;
    }

    /**
     * For a method that {@code callsBackImmediately}: its next call calls back like this. See
     * {@link FakeCallback#call}.
     */
    public Answers thenCallBack(String name, @Nullable Object... arguments) {
      callbacks.add(callback -> FakeCallback.select(callback, name, arguments));
      return this;
    }

    Outcome.@Nullable CalledBack nextCallBack(HeldCallback callback) {
      return callbacks.isEmpty() || !method.test(callback.call().key())
          ? null
          : callbacks.remove().apply(callback);
    }

    @Nullable Outcome next(EnvCall call) {
      if (!method.test(call.key())) {
        return null;
      }
      Outcome outcome = outcomes.isEmpty() ? standing : outcomes.remove();
      standing = outcome instanceof Outcome.Returned ? outcome : standing;
      return outcome;
    }
  }

  private final TestStoreDriver driver;
  private int verified;

  FakeEnvironment(TestStoreDriver driver) {
    this.driver = driver;
  }

  /** Says what a method does from now on. */
  public Answers when(Calling<E> method) {
    return when(SelectedMethod.calledBy(method, driver.spec));
  }

  /** As {@link #when(Calling)}, by path. */
  public Answers when(String method) {
    return when(SelectedMethod.at(method, driver.spec));
  }

  private Answers when(SelectedMethod method) {
    Answers answers = new Answers(method.test());
    driver.answers.add(answers);
    return answers;
  }

  /** Every call so far, in order, but for plain accessors such as {@code api()}. */
  public List<Call> calls() {
    return driver.all(Occurrence.Called.class).stream().<Call>map(Occurrence.Called::call).toList();
  }

  /**
   * Asserts that the calls since the last use of this method were exactly those that {@code calls}
   * makes, with equal arguments and in the same order.
   */
  @SuppressWarnings("unchecked") // It is given a fake of E.
  public void verify(Calling<E> calls) {
    List<Occurrence.Called> all = driver.all(Occurrence.Called.class);
    List<Occurrence.Called> recent = all.subList(verified, all.size());
    verified = all.size();
    Optional<TestFailure.Difference> difference =
        ExpectedCalls.compare(driver.spec, (Calling<Object>) calls, Location.ofCaller(), recent);
    if (difference.isPresent()) {
      throw TestFailure.unexpectedCalls(difference.get()).toError(driver.spec, driver.live.steps());
    }
  }

  /** The calls whose stage has not completed or whose reply has not come, oldest first. */
  public List<UnansweredCall> unanswered() {
    return driver.live.waiting(Task.Unanswered.class).stream()
        .map(waiting -> new UnansweredCall(driver, waiting))
        .toList();
  }

  /** The oldest unanswered call of a method. The test fails if there is none. */
  public UnansweredCall unanswered(Calling<E> method) {
    return oldest(SelectedMethod.calledBy(method, driver.spec));
  }

  /** As {@link #unanswered(Calling)}, by path. */
  public UnansweredCall unanswered(String method) {
    return oldest(SelectedMethod.at(method, driver.spec));
  }

  /**
   * The oldest callback that a method still holds; for a stream, name its {@code subscribe}. The
   * test fails if there is none.
   */
  public FakeCallback callback(Calling<E> method) {
    return callback(SelectedMethod.calledBy(method, driver.spec), 0);
  }

  /** As {@link #callback(Calling)}, by path, such as {@code "query.subscribe"}. */
  public FakeCallback callback(String method) {
    return callback(method, 0);
  }

  /** As {@link #callback(String)}, where the method holds several; the oldest has index 0. */
  public FakeCallback callback(String method, int index) {
    return callback(SelectedMethod.at(method, driver.spec), index);
  }

  private FakeCallback callback(SelectedMethod method, int index) {
    List<LiveTask> held =
        driver.live.waiting(Task.OfCall.class).stream()
            .filter(task -> task.callback() != null)
            .toList();
    return held.stream()
        .filter(task -> method.test().test(task.call().key()))
        .skip(index)
        .findFirst()
        .map(task -> new FakeCallback(driver, task))
        .orElseThrow(
            () ->
                new AssertionFailedError(
                    "%s holds no such callback. The calls that hold one are: %s."
                        .formatted(method.path(), held.stream().map(LiveTask::call).toList())));
  }

  private UnansweredCall oldest(SelectedMethod method) {
    for (LiveTask waiting : driver.live.waiting(Task.Unanswered.class)) {
      if (method.test().test(waiting.call().key())) {
        return new UnansweredCall(driver, waiting);
      }
    }
    throw new AssertionFailedError(
        "No call of %s is unanswered. The unanswered calls are: %s."
            .formatted(method.path(), unanswered()));
  }

  /**
   * Sends an event to the one feature or composition that subscribes to it, or a message to a
   * feature that runs outside its composition. If a spec says that it only comes as a reply, it
   * answers the oldest call that it fits.
   */
  public void emit(Object event) {
    driver.take(live -> new EmittedEvent(driver, event).unasked(null));
  }

  /** As {@link #emit(Object)}, where several features subscribe to the same type of event. */
  public void emit(Peer<?, ?> subscriber, Object event) {
    int instance = driver.instance(Access.get().address(subscriber));
    driver.take(live -> new EmittedEvent(driver, event).unasked(instance));
  }

  /** Sends an earlier reply again, as the spec's {@code repeats} allows. It answers no call. */
  public void repeat(Object event) {
    driver.take(live -> new EmittedEvent(driver, event).again(null));
  }

  /** As {@link #repeat(Object)}, where several features got the same reply. */
  public void repeat(Peer<?, ?> subscriber, Object event) {
    int instance = driver.instance(Access.get().address(subscriber));
    driver.take(live -> new EmittedEvent(driver, event).again(instance));
  }
}
