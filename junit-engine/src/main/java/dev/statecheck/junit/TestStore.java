package dev.statecheck.junit;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.DeathPoint;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.tools.printed.StepRules;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.junit.internal.checks.LiveRules;
import dev.statecheck.junit.internal.live.LiveStore;
import dev.statecheck.junit.internal.live.LiveTask;
import dev.statecheck.model.Addressed;
import dev.statecheck.model.Command;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Peer;
import dev.statecheck.model.internal.Access;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.opentest4j.AssertionFailedError;

/**
 * The real store, for tests written by hand: on a fake environment, on virtual time, and on the
 * test's own thread.
 *
 * <pre>{@code
 * try (var store = TestStore.of(Checkout.FEATURE).start()) {
 *   store.dispatch(new Pay());
 *   store.clock().advance(Duration.ofSeconds(30));
 *   store.environment().unanswered(env -> env.charge(0)).complete(new Receipt(1));
 *   assertThat(store.state()).isEqualTo(new Paid(new Receipt(1)));
 * }
 * }</pre>
 *
 * <p>A step in which a handler or effect throws fails the test at once, with the steps so far.
 *
 * @param <S> the states
 * @param <A> the public actions
 * @param <E> the environment
 */
public final class TestStore<S, A, E> implements AutoCloseable {
  private final TestStoreDriver driver;
  private final FakeEnvironment<E> environment;

  private TestStore(TestStoreDriver driver) {
    this.driver = driver;
    this.environment = new FakeEnvironment<>(driver);
  }

  /** A store of {@code feature} that has not started yet. */
  public static <S, A, E> TestStore<S, A, E> of(Feature<S, A, E> feature) {
    SpecModel spec = SpecModel.of(Spec.of(feature));
    return new TestStore<>(new TestStoreDriver(spec, LiveRules.ofErrors(spec)));
  }

  /**
   * A store that has not started yet, with the spec's replies and channels. A step that breaks an
   * invariant, an {@code everyStep}, a monitor's {@code always}, a call rule or an expectation, or
   * leaves an action unhandled, fails the test too.
   *
   * @throws SpecException if the spec cannot be checked as written
   */
  public static <S, E> TestStore<S, Object, E> of(Spec<S, E> spec) {
    SpecModel model = SpecModel.of(spec);
    LiveRules rules = new LiveRules(model, new StepRules(model), key -> false);
    return new TestStore<>(new TestStoreDriver(model, rules));
  }

  /** The feature's initial state, or the spec's first {@code startingIn}. */
  @SuppressWarnings("unchecked") // The spec is one of a feature with these states.
  public S initial() {
    return (S) driver.spec.starts().get(0);
  }

  /** Starts in the {@link #initial} state, and runs its effects. */
  public TestStore<S, A, E> start() {
    return startIn(initial());
  }

  /** Starts in {@code state}, and runs its effects. */
  public TestStore<S, A, E> startIn(S state) {
    driver.start(Objects.requireNonNull(state, "the state is null"));
    return this;
  }

  /** The fake environment. Answers that the first effects need can be given before the start. */
  public FakeEnvironment<E> environment() {
    return environment;
  }

  /** The clock of the store's timers. */
  public VirtualClock clock() {
    return driver.clock;
  }

  /** The current state. */
  @SuppressWarnings("unchecked") // The store is one of a feature with these states.
  public S state() {
    driver.requireStarted();
    return (S) driver.live.state();
  }

  /** Sends a public action, and handles it before it returns. */
  public void dispatch(A action) {
    Objects.requireNonNull(action, "the action is null");
    if (!driver.spec.wiring.composed()) {
      driver.take(live -> live.dispatch(0, action));
    } else if (action instanceof Addressed addressed) {
      int instance = driver.instance(Access.get().address(addressed));
      driver.take(live -> live.dispatch(instance, addressed.action()));
    } else {
      throw new IllegalArgumentException(
          "'%s' is a composition. Say which feature gets %s, with peer.action(…)."
              .formatted(driver.spec.name(), Text.of(action)));
    }
  }

  /** Every command that handlers have returned, in order, messages to other features included. */
  public List<Command> commands() {
    return driver.all(Occurrence.Handled.class).stream()
        .flatMap(handled -> handled.commands().stream())
        .toList();
  }

  /** The actions of the running timers, in the order in which they started. */
  public List<Object> timers() {
    return actions(Task.Timer.class);
  }

  /** Fires one of {@link #timers} now, whatever its delay. No time passes. */
  public void fireTimer(int index) {
    due(Task.Timer.class, index, "running timer");
  }

  /**
   * From now on, keeps back the actions that would wait in the store's mailbox for a step of their
   * own, such as that of a stage which was already complete. Another input can then come first.
   */
  public TestStore<S, A, E> holdQueued() {
    driver.holdsQueued = true;
    return this;
  }

  /** The actions that {@link #holdQueued} has kept back, oldest first. */
  public List<Object> queued() {
    return actions(Task.Queued.class);
  }

  /** Gives one of {@link #queued} its turn. */
  public void deliverQueued(int index) {
    due(Task.Queued.class, index, "queued action");
  }

  /**
   * Lets the process die, and resumes a new store from what was saved. No clean-up runs. Calls stay
   * unanswered, but the answer to a stage is lost.
   */
  public void restart() {
    driver.take(LiveStore::restart);
  }

  /**
   * Lets the process die in the next step, when it has saved {@code saves} times and is about to
   * save again; or else right after that step. It resumes at once, as in {@link #restart}. Each
   * further call applies to that resuming.
   */
  public TestStore<S, A, E> restartBeforeSave(int saves) {
    return restartAt(DeathPoint.Before.SAVE, saves);
  }

  /**
   * As {@link #restartBeforeSave}, when {@code effects} effects have run and another is about to. A
   * command counts as one, and so do the clean-ups of one effect.
   */
  public TestStore<S, A, E> restartBeforeEffect(int effects) {
    return restartAt(DeathPoint.Before.EFFECT, effects);
  }

  private TestStore<S, A, E> restartAt(DeathPoint.Before before, int passed) {
    if (passed < 0) {
      throw new IllegalArgumentException(
          "The process cannot die after " + passed + " saves or effects. Give 0 for the first.");
    }
    driver.deaths.add(new DeathPoint(before, passed));
    return this;
  }

  /** The messages in the spec's channels, oldest first, each addressed to its receiver. */
  public List<Addressed> messages() {
    List<Addressed> messages = new ArrayList<>();
    for (Occurrence.Held held : driver.live.messages()) {
      int to = driver.spec.channels.get(held.channel()).to();
      messages.add(Access.get().addressed(driver.spec.wiring.instances().get(to), held.message()));
    }
    return List.copyOf(messages);
  }

  /** Delivers one of {@link #messages}. */
  public void deliverMessage(int index) {
    transit(index, Input.Fate.DELIVERED);
  }

  /** Delivers one of {@link #messages}, and leaves a copy in its place. */
  public void duplicateMessage(int index) {
    transit(index, Input.Fate.DUPLICATED);
  }

  /** Loses one of {@link #messages}. */
  public void loseMessage(int index) {
    transit(index, Input.Fate.LOST);
  }

  /**
   * Says what a feature that runs outside its composition reads of {@code peer} from now on: one
   * state, none for a child that is not running, or one for each instance.
   */
  @SafeVarargs
  public final <T> TestStore<S, A, E> show(Peer<T, ?> peer, T... states) {
    if (driver.spec.wiring.composed()) {
      throw new IllegalStateException(
          "'%s' is a composition, whose features read each other. Use startIn(…) to set a state."
              .formatted(driver.spec.name()));
    }
    List<Object> shown = new ArrayList<>();
    for (T state : states) {
      shown.add(state);
    }
    driver.peers.put(Access.get().address(peer), List.copyOf(shown));
    return this;
  }

  /** Closes the store, and fails the test if a clean-up throws or a subscription stays open. */
  @Override
  public void close() {
    driver.close();
  }

  private List<Object> actions(Class<? extends Task> type) {
    return driver.live.waiting(type).stream().map(LiveTask::action).toList();
  }

  private void due(Class<? extends Task> type, int index, String noun) {
    requireAt(index, actions(type), noun);
    driver.take(live -> live.due(live.waiting(type).get(index)));
  }

  private void transit(int index, Input.Fate fate) {
    requireAt(index, messages(), "message in flight");
    driver.take(live -> live.transit(index, fate));
  }

  private static void requireAt(int index, List<?> present, String noun) {
    if (index < 0 || index >= present.size()) {
      throw new AssertionFailedError(
          "There is no %s at index %d. There are: %s.".formatted(noun, index, Text.of(present)));
    }
  }
}
