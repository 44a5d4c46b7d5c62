package dev.statecheck.junit;

import dev.statecheck.checker.internal.environment.HeldCallback;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.DeathPoint;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.junit.internal.checks.LiveRules;
import dev.statecheck.junit.internal.checks.TestFailure;
import dev.statecheck.junit.internal.live.Closing;
import dev.statecheck.junit.internal.live.EnvironmentChoices;
import dev.statecheck.junit.internal.live.LiveStore;
import dev.statecheck.junit.internal.live.LiveTask;
import dev.statecheck.model.Subscription;
import dev.statecheck.model.internal.Address;
import dev.statecheck.model.internal.Stepper;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.opentest4j.AssertionFailedError;

/** The live store behind a {@link TestStore}: it takes the steps, and fails the test on a fault. */
final class TestStoreDriver implements EnvironmentChoices {
  final SpecModel spec;
  final LiveStore live;

  final VirtualClock clock = new VirtualClock();
  final List<Occurrence> occurrences = new ArrayList<>();
  final Map<Address, List<Object>> peers = new HashMap<>();
  final List<FakeEnvironment.Answers> answers = new ArrayList<>();

  /** Where the process is to die in the next step, in order. */
  final Deque<DeathPoint> deaths = new ArrayDeque<>();

  boolean holdsQueued;

  private final LiveRules rules;
  private boolean closed;
  private boolean failed;

  /** What the test has not set up. It is kept here because an effect could swallow an exception. */
  private @Nullable String missing;

  TestStoreDriver(SpecModel spec, LiveRules rules) {
    this.spec = spec;
    this.rules = rules;

    this.live = new LiveStore(spec, this);
  }

  @Override
  public boolean alwaysSaves() {
    return true;
  }

  @Override
  public boolean diesAt(DeathPoint point) {
    return point.equals(deaths.peek()) && deaths.remove(point);
  }

  @Override
  public Duration elapsed(int step) {
    return clock.elapsed();
  }

  @Override
  public Subscription scheduleTimer(LiveTask timer, Duration left) {
    return clock.schedule(left, () -> take(live -> live.due(timer)));
  }

  void start(Object state) {
    if (!live.steps().isEmpty()) {
      throw new IllegalStateException("This TestStore has already started. Make a new one.");
    }
    checkAndDeliverQueued(live.start(state));
  }

  void take(Function<LiveStore, Step> input) {
    requireStarted();
    if (closed) {
      throw new IllegalStateException("This TestStore is closed.");
    }
    checkAndDeliverQueued(input.apply(live));
  }

  /** A stage may also complete after the store has closed. */
  void complete(LiveTask call, Outcome outcome) {
    checkAndDeliverQueued(live.complete(call, outcome));
    if (closed && !failed) {
      failOn(rules.check(live.leakedHandles()));
    }
  }

  void requireStarted() {
    if (live.steps().isEmpty()) {
      throw new IllegalStateException("This TestStore has not started. Call start() first.");
    }
  }

  private void checkAndDeliverQueued(Step first) {
    check(first);
    while (!closed && deaths.poll() != null) {
      check(live.restart());
    }
    for (int count = 0; !holdsQueued && !live.waiting(Task.Queued.class).isEmpty(); count++) {
      if (count == Stepper.MAX_ACTIONS) {
        throw new AssertionFailedError(
            "'%s' never comes to rest: stages that are already complete keep queueing %s."
                .formatted(spec.name(), Text.of(live.waiting(Task.Queued.class).get(0).action())));
      }
      check(live.due(live.waiting(Task.Queued.class).get(0)));
    }
  }

  private void check(Step step) {
    occurrences.addAll(step.occurrences());
    failOn(rules.check(step));
  }

  void close() {
    if (!closed && !live.steps().isEmpty()) {
      closed = true;
      Closing closing = live.close();
      occurrences.addAll(closing.occurrences());
      if (!failed) {
        failOn(rules.check(closing));
      }
    }
  }

  private void failOn(Optional<TestFailure> fault) {
    String unanswerable = missing;
    missing = null;
    failed |= unanswerable != null || fault.isPresent();
    if (unanswerable != null) {
      throw new AssertionFailedError(unanswerable);
    } else if (fault.isPresent()) {
      throw fault.get().toError(spec, live.steps());
    }
  }

  <T extends Occurrence> List<T> all(Class<T> type) {
    return Occurrence.all(type, occurrences);
  }

  /** The one instance that {@code address} names. */
  int instance(Address address) {
    int[] instances = spec.wiring.instancesOf(address);
    if (instances.length > 1) {
      throw new IllegalArgumentException(
          "'%s' has several instances. Name one, with instance(index).".formatted(address));
    }
    return instances[0];
  }

  @Override
  public Outcome outcome(EnvCall call, Supplier<List<Outcome>> possible) {
    Outcome usual = live.environment().assumptions().usualOutcome(call.key());
    Outcome given = null;
    for (int i = answers.size() - 1; i >= 0 && given == null; i--) {
      given = answers.get(i).next(call);
    }
    given = given == null || given instanceof Outcome.Done ? usual : given;
    if (given == null && live.environment().assumptions().hasGivenResults(call.key())) {
      List<Outcome> results =
          possible.get().stream().filter(Outcome.Returned.class::isInstance).toList();
      given = results.size() == 1 ? results.get(0) : null;
    }
    if (given instanceof Outcome.Returned returned
        && !fits(returned.value(), call.key().returnType())) {
      throw missing(
          "%s returns %s, so it cannot return %s."
              .formatted(call.key(), call.key().returnType(), Text.of(returned.value())));
    } else if (given instanceof Outcome.Completed completed) {
      return completedAtOnce(call, completed);
    } else if (given == null) {
      throw missing(
          "%s needs an answer. Before this step, add: store.environment().when(\"%s\").thenReturn(…)"
              .formatted(call, call.key().path() + call.method()));
    }
    return given;
  }

  @Override
  public Outcome.CalledBack callBackAtOnce(HeldCallback callback) {
    try {
      for (int i = answers.size() - 1; i >= 0; i--) {
        Outcome.CalledBack given = answers.get(i).nextCallBack(callback);
        if (given != null) {
          return given;
        }
      }
    } catch (IllegalArgumentException unfit) {
      throw missing(String.valueOf(unfit.getMessage()));
    }
    List<Outcome.CalledBack> ways = live.environment().uncatchable(callback::ways);
    if (ways.size() > 1) {
      MethodKey key = callback.call().key();
      throw missing(
          "%s can call back in several ways. Before this step, add: store.environment().when(\"%s\").thenCallBack(\"%s\", …)"
              .formatted(
                  callback.call(), key.path() + key.name(), ways.get(0).name(callback.call())));
    }
    return ways.get(0);
  }

  private Outcome completedAtOnce(EnvCall call, Outcome.Completed given) {
    if (!call.key().returnsStage()) {
      throw missing(call.key() + " returns no stage. Use thenReturn(value) or thenThrow(error).");
    }
    JavaType result = call.key().returnType().argument(0);
    if (given.result() instanceof Outcome.Done
        && !live.environment().assumptions().yieldsPart(call.key())) {
      if (result.raw() != Void.class) {
        throw missing(
            "%s completes with %s. Give one: thenComplete(value).".formatted(call.key(), result));
      }
      return new Outcome.Completed(new Outcome.Returned(null));
    } else if (given.result() instanceof Outcome.Returned returned
        && !fits(returned.value(), result)) {
      throw missing(
          "%s completes with %s, not with %s."
              .formatted(call.key(), result, Text.of(returned.value())));
    }
    return given;
  }

  static boolean fits(@Nullable Object value, JavaType type) {
    return value == null ? !type.raw().isPrimitive() : JavaType.boxed(type.raw()).isInstance(value);
  }

  @Override
  public List<Object> read(Address peer, int fewest, int most) {
    List<Object> states = peers.get(peer);
    if (states == null) {
      throw missing(
          "'%s' reads '%s'. Before this step, give its state with store.show(peer, state)."
              .formatted(spec.name(), peer));
    }
    return states;
  }

  private IllegalStateException missing(String problem) {
    missing = missing == null ? problem : missing;
    return new IllegalStateException(problem);
  }
}
