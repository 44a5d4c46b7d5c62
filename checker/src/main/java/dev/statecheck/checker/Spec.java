package dev.statecheck.checker;

import dev.statecheck.checker.internal.result.KnownRules;
import dev.statecheck.checker.internal.spec.CallKey;
import dev.statecheck.checker.internal.spec.CallRule;
import dev.statecheck.checker.internal.spec.CallsBack;
import dev.statecheck.checker.internal.spec.Closes;
import dev.statecheck.checker.internal.spec.Condition;
import dev.statecheck.checker.internal.spec.Expectation;
import dev.statecheck.checker.internal.spec.FairSetting;
import dev.statecheck.checker.internal.spec.ListedExceptions;
import dev.statecheck.checker.internal.spec.Liveness;
import dev.statecheck.checker.internal.spec.Replies;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.model.Command;
import dev.statecheck.model.Effect;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Peer;
import dev.statecheck.model.Transition;
import dev.statecheck.model.internal.Access;
import dev.statecheck.model.internal.ActionRole;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Location;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What must hold of a feature, and what the checker may assume of its environment. Each method adds
 * to this spec and returns it, so make a new spec for each {@link Statecheck} method.
 *
 * @param <S> the feature's states
 * @param <E> its environment
 */
public final class Spec<S, E> {
  static {
    SpecModel.install(spec -> spec.model);
  }

  /** A setting that another part of statecheck reads. Not for users to implement. */
  public interface Option {}

  private final SpecModel model;

  private Spec(Feature<S, ?, E> feature) {
    this.model = new SpecModel(Objects.requireNonNull(feature, "the feature is null"));
  }

  /** A spec for a feature or a composition, with every built-in rule on. */
  public static <S, E> Spec<S, E> of(Feature<S, ?, E> feature) {
    return new Spec<>(feature);
  }

  /** A spec for a plain reducer. Returning the very same state instance refuses the action. */
  public static <S, A> Spec<S, Void> ofReducer(
      String name,
      Class<S> stateType,
      S initial,
      Class<A> actionType,
      BiFunction<? super S, ? super A, ? extends S> reducer) {
    return of(Access.get().reducer(name, boxed(stateType), initial, boxed(actionType), reducer));
  }

  @SuppressWarnings("unchecked") // int.class is a Class<Integer>.
  private static <T> Class<T> boxed(Class<T> type) {
    return (Class<T>) JavaType.boxed(type);
  }

  /** Starts a spec for a mutable object. {@code factory} makes a new one for each replay. */
  public static <T> ObjectSpec<T> ofObject(String name, Callable<? extends T> factory) {
    return new ObjectSpec<>(name, factory);
  }

  /**
   * Starts a spec for a mutable object that has collaborators, executors or a clock. {@code
   * factory} takes them from a stand-in for {@code world}, an interface with a method for each.
   */
  public static <T, E> WorldObjectSpec<T, E> ofObject(
      String name, Class<E> world, WorldObjectSpec.Factory<E, ? extends T> factory) {
    return new WorldObjectSpec<>(name, world, factory, factory);
  }

  /** Names the spec. By default it has its feature's name. */
  public Spec<S, E> named(String name) {
    model.rename(name);
    return this;
  }

  /** Checks the feature from these states instead of its initial one. */
  @SafeVarargs
  public final Spec<S, E> startingIn(S first, S... more) {
    model.startIn(first);
    for (S state : more) {
      model.startIn(state);
    }
    return this;
  }

  /** Adds a setting of the generated tests or another tool. */
  public Spec<S, E> with(Option option) {
    model.options.add(Objects.requireNonNull(option, "the option is null"));
    return this;
  }

  // Values

  /** Tries these values wherever {@code type} is needed. {@code Integer} covers {@code int}. */
  @SafeVarargs
  public final <T> Spec<S, E> values(Class<T> type, T... values) {
    List<T> listed = new ArrayList<>();
    for (T value : values) {
      listed.add(value);
    }
    return valuesFrom(type, listed);
  }

  /** As {@link #values}, from a collection. */
  public <T> Spec<S, E> valuesFrom(Class<T> type, Collection<? extends T> values) {
    model.given.forType(type, values);
    return this;
  }

  /**
   * Tries these values for one field of a record, a data class or a bean. They win over the values
   * of the field's type.
   */
  public Spec<S, E> fieldValues(Class<?> type, String field, @Nullable Object... values) {
    model.given.forField(type, field, Arrays.asList(values));
    return this;
  }

  // The environment

  /**
   * Says that each call of a void method is answered later by exactly one of these events. Each
   * alternative is a class, which stands for all its values, or a value.
   */
  public Spec<S, E> replies(Calling<E> method, Object... alternatives) {
    model.replies.add(Replies.listing(model.select(method), List.of(alternatives)));
    return this;
  }

  /**
   * Says that each call of a void method is answered later by one of the events for that call. For
   * a method that returns a value or a stage, {@code events} gives the results for that call
   * instead. A stage can still fail.
   */
  public Spec<S, E> replies(Calling<E> method, Function<Call, ? extends Collection<?>> events) {
    model.replies.add(Replies.computing(model.select(method), events));
    return this;
  }

  /**
   * Says that a reply of this type, once it has come, may come again: at any later time, or never.
   * A repeat answers no call.
   */
  public Spec<S, E> repeats(Class<?> event) {
    model.repeats.add(Kind.of(event));
    return this;
  }

  /** As {@link #repeats(Class)}, for one constant. */
  public Spec<S, E> repeats(Enum<?> event) {
    model.repeats.add(Kind.ofConstant(event));
    return this;
  }

  /** Says that these events also arrive unasked, although {@link #replies} names them. */
  public Spec<S, E> anyTime(Class<?> event) {
    model.anyTime.add(
        model.arriving(Kind.of(event), "anyTime", ActionRole.EVENT, ActionRole.MESSAGE));
    return this;
  }

  /** As {@link #anyTime(Class)}, for one constant. */
  public Spec<S, E> anyTime(Enum<?> event) {
    model.anyTime.add(
        model.arriving(Kind.ofConstant(event), "anyTime", ActionRole.EVENT, ActionRole.MESSAGE));
    return this;
  }

  /** Lists the ways in which the stage that a method returns can fail. By default there is one. */
  public Spec<S, E> failsWith(Calling<E> method, Throwable first, Throwable... more) {
    model.failures.add(ListedExceptions.ofStage(model.select(method), first, more));
    return this;
  }

  /** Says that a method may throw these, besides the exceptions that it declares. */
  public Spec<S, E> mayThrow(Calling<E> method, Throwable first, Throwable... more) {
    model.throwing.add(ListedExceptions.ofCall(model.select(method), first, more));
    return this;
  }

  /** Says that a method calls its callback once, before it returns, as a transaction does. */
  public Spec<S, E> callsBackImmediately(Calling<E> method) {
    return callsBack(method, CallsBack.When.IMMEDIATELY);
  }

  /**
   * Says that later, exactly one method of the callback is called, once. Until then the call is
   * unanswered.
   */
  public Spec<S, E> callsBackLater(Calling<E> method) {
    return callsBack(method, CallsBack.When.LATER);
  }

  /**
   * Says that the callback is called any number of times, or never, until the method's stage
   * completes or what it returned is closed.
   */
  public Spec<S, E> callsBackRepeatedly(Calling<E> method) {
    return callsBack(method, CallsBack.When.REPEATEDLY);
  }

  private Spec<S, E> callsBack(Calling<E> method, CallsBack.When when) {
    model.callsBack.add(new CallsBack(model.select(method), when));
    return this;
  }

  /**
   * Says that up to {@code times} in a run the process dies, at rest or in the middle of a step,
   * and {@linkplain dev.statecheck.model.Store.Builder#resuming resumes} from what it last saved.
   * Monitors and call rules remember what came before.
   */
  public Spec<S, E> restarts(int times) {
    model.allowRestarts(times);
    return this;
  }

  // Bounds

  /** Leaves out the states that fail {@code within}. The verdict says so if that cut anything. */
  public Spec<S, E> bound(String name, Predicate<? super S> within) {
    model.bounds.add(Condition.of(name, within));
    return this;
  }

  /** Follows up to {@code count} unanswered calls per method, instead of two. */
  public Spec<S, E> maxUnanswered(int count) {
    model.limitUnanswered(count);
    return this;
  }

  // Rules on states

  /** Requires {@code holds} of every reachable state. */
  public Spec<S, E> invariant(String name, Predicate<? super S> holds) {
    model.invariant(Condition.of(name, holds));
    return this;
  }

  /**
   * Requires {@code holds} of every state of one feature in a composition, including those that it
   * passes through within a step.
   */
  public <T> Spec<S, E> invariant(String name, Peer<T, ?> feature, Predicate<? super T> holds) {
    model.invariant(Condition.of(name, holds).on(model.instancesOf(feature)));
    return this;
  }

  /**
   * Requires that some reachable state satisfies {@code example}, so that a rule is not vacuous.
   */
  public Spec<S, E> reachable(String name, Predicate<? super S> example) {
    model.reachable(Condition.of(name, example));
    return this;
  }

  /**
   * Requires that in every fair run a state with {@code p} has {@code q}, or leads to one that
   * does.
   */
  public Spec<S, E> leadsTo(String name, Predicate<? super S> p, Predicate<? super S> q) {
    model.liveness(new Liveness.LeadsTo(Condition.of(name, p), Condition.of(name, q)));
    return this;
  }

  /**
   * Requires that from every reachable configuration, if users and free events stop, every fair run
   * reaches {@code condition}. Actions that are declared {@link #fair} stop too, and a state that a
   * step only passes through does not count.
   */
  public Spec<S, E> settles(String name, Predicate<? super S> condition) {
    model.liveness(new Liveness.Settles(Condition.of(name, condition)));
    return this;
  }

  /**
   * Requires {@code holds} of each transition that a handler takes. In a composition the transition
   * is a whole step in which some handler runs: the snapshots before and after it, and its first
   * action.
   */
  public Spec<S, E> everyStep(String name, Predicate<? super Transition<S, Object, S>> holds) {
    model.everyStep(Condition.of(name, holds));
    return this;
  }

  /**
   * Adds a value that only the spec has, to say something about what has happened so far. It is
   * part of each configuration, so keep its values few. It changes no count of states or
   * transitions, no table and no diagram.
   *
   * @param define says what updates the value, and what must hold of it
   */
  public <V> Spec<S, E> monitor(String name, V initial, Consumer<Monitor<V, S, E>> define) {
    define.accept(new Monitor<>(model, model.monitor(name, initial)));
    return this;
  }

  /**
   * Assumes, for {@link #leadsTo}, that a public action or free event which stays possible happens
   * at last. By default users and events may stop for good.
   */
  public Spec<S, E> fair(Class<?> action) {
    model.fair(Kind.of(action), FairSetting.Strength.WEAK);
    return this;
  }

  /** As {@link #fair(Class)}, for one constant. */
  public Spec<S, E> fair(Enum<?> action) {
    model.fair(Kind.ofConstant(action), FairSetting.Strength.WEAK);
    return this;
  }

  /**
   * As {@link #fair(Class)}, for each value of the action apart: no other value stands in for it.
   */
  public Spec<S, E> fairForEach(Class<?> action) {
    model.fair(Kind.of(action), FairSetting.Strength.FOR_EACH);
    return this;
  }

  /** As {@link #fairForEach(Class)}, for one constant. */
  public Spec<S, E> fairForEach(Enum<?> action) {
    model.fair(Kind.ofConstant(action), FairSetting.Strength.FOR_EACH);
    return this;
  }

  /** As {@link #fair(Class)}, but it is enough that the action is possible again and again. */
  public Spec<S, E> stronglyFair(Class<?> action) {
    model.fair(Kind.of(action), FairSetting.Strength.STRONG);
    return this;
  }

  /** As {@link #stronglyFair(Class)}, for one constant. */
  public Spec<S, E> stronglyFair(Enum<?> action) {
    model.fair(Kind.ofConstant(action), FairSetting.Strength.STRONG);
    return this;
  }

  /** Says that the feature may stay in these states for good. */
  @SafeVarargs
  public final Spec<S, E> terminal(Class<? extends S> first, Class<? extends S>... more) {
    terminal(first::isInstance);
    for (Class<? extends S> state : more) {
      terminal(state::isInstance);
    }
    return this;
  }

  /** As {@link #terminal(Class, Class[])}, for enum constants. */
  public Spec<S, E> terminal(Enum<?> first, Enum<?>... more) {
    Kind.ofConstants(first, more)
        .forEach(kind -> terminal(model.ownState(kind, "terminal")::matches));
    return this;
  }

  /**
   * Says that the feature, or the whole composition, may stay for good where {@code done} holds.
   */
  public Spec<S, E> terminal(Predicate<? super S> done) {
    model.terminal.add(Condition.of("terminal", done));
    return this;
  }

  /** Says that one feature of a composition may stay in this state for good. */
  public <T> Spec<S, E> terminal(Peer<T, ?> feature, Class<? extends T> state) {
    return terminal(feature, state::isInstance);
  }

  /** As {@link #terminal(Peer, Class)}, for an enum constant. */
  public <T> Spec<S, E> terminal(Peer<T, ?> feature, Enum<?> state) {
    return terminal(feature, model.state(Kind.ofConstant(state), "terminal")::matches);
  }

  /** Says that one feature of a composition may stay for good where {@code done} holds. */
  public <T> Spec<S, E> terminal(Peer<T, ?> feature, Predicate<? super T> done) {
    model.terminal.add(Condition.of("terminal", done).on(model.instancesOf(feature)));
    return this;
  }

  // Rules on calls

  /** Forbids calling a method while an earlier call of it is unanswered. */
  public Spec<S, E> oneAtATime(Calling<E> method) {
    model.callRule(new CallRule.OneAtATime(model.select(method), null));
    return this;
  }

  /** As {@link #oneAtATime(Calling)}, for the calls with equal keys. */
  public Spec<S, E> oneAtATime(Calling<E> method, Function<Call, ?> key) {
    model.callRule(new CallRule.OneAtATime(model.select(method), CallKey.of(key)));
    return this;
  }

  /** Forbids calling a method twice in a run. */
  public Spec<S, E> atMostOnce(Calling<E> method) {
    model.callRule(new CallRule.AtMostOnce(model.select(method), null));
    return this;
  }

  /** As {@link #atMostOnce(Calling)}, for the calls with equal keys. */
  public Spec<S, E> atMostOnce(Calling<E> method, Function<Call, ?> key) {
    model.callRule(new CallRule.AtMostOnce(model.select(method), CallKey.of(key)));
    return this;
  }

  /** Forbids calling {@code method} before {@code earlier} has been called. */
  public Spec<S, E> callsOnlyAfter(Calling<E> method, Calling<E> earlier) {
    model.callRule(new CallRule.OnlyAfter(model.select(method), model.select(earlier)));
    return this;
  }

  /** Forbids calling {@code method} unless {@code allowed} holds of the state at that moment. */
  public Spec<S, E> callsOnlyWhen(Calling<E> method, String name, Predicate<? super S> allowed) {
    model.callRule(new CallRule.OnlyWhen(model.select(method), Condition.of(name, allowed)));
    return this;
  }

  /**
   * Requires that each {@link AutoCloseable} which a method hands out, directly or through its
   * stage, is closed: at the latest when the store has closed and its calls are answered.
   */
  public Spec<S, E> closes(Calling<E> method) {
    model.closes.add(new Closes(model.select(method)));
    return this;
  }

  /**
   * Accepts one finding, so that it no longer fails the gate. It is still reported, with {@code
   * reason}, and the verdict stays {@code violated}.
   */
  public Spec<S, E> allow(String rule, String subject, String reason) {
    model.allow(KnownRules.named(rule), subject, reason);
    return this;
  }

  // Compositions

  /** Sends the messages from one feature to another through {@code channel}. */
  public Spec<S, E> channel(Peer<?, ?> from, Peer<?, ?> to, Channel channel) {
    model.channel(from, to, channel.capacity, channel.reorders, channel.losses, channel.duplicates);
    return this;
  }

  /**
   * Says that the instances of a feature are interchangeable, so that the checker explores one of
   * each set of configurations that differ only in their order. Handlers and the spec's conditions
   * must not tell the instances apart by position.
   */
  public Spec<S, E> symmetric(Peer<?, ?> instances) {
    model.symmetric.add(model.instancesOf(instances));
    return this;
  }

  // Expectations, which the generated tests check

  /**
   * Expects entering {@code state} to make exactly the calls that {@code calls} makes, in order.
   */
  public <T> Spec<S, E> expectOnEnter(Class<T> state, Effect<? super T, ? super E> calls) {
    return expect(new Expectation.OnEnter(model.state(Kind.of(state), "expectOnEnter")), calls);
  }

  /** As {@link #expectOnEnter(Class, Effect)}, for an enum constant. */
  public <T extends Enum<T>> Spec<S, E> expectOnEnter(T state, Effect<? super T, ? super E> calls) {
    return expect(
        new Expectation.OnEnter(model.state(Kind.ofConstant(state), "expectOnEnter")), calls);
  }

  /** Expects the clean-ups on leaving {@code state} to make exactly these calls, in order. */
  public <T> Spec<S, E> expectOnExit(Class<T> state, Effect<? super T, ? super E> calls) {
    return expect(new Expectation.OnExit(model.state(Kind.of(state), "expectOnExit")), calls);
  }

  /** As {@link #expectOnExit(Class, Effect)}, for an enum constant. */
  public <T extends Enum<T>> Spec<S, E> expectOnExit(T state, Effect<? super T, ? super E> calls) {
    return expect(
        new Expectation.OnExit(model.state(Kind.ofConstant(state), "expectOnExit")), calls);
  }

  /** Expects running {@code command} to make exactly these calls, in order. */
  public <C extends Command> Spec<S, E> expectOnCommand(
      Class<C> command, Effect<? super C, ? super E> calls) {
    return expect(new Expectation.OnCommand(Kind.of(command)), calls);
  }

  /** As {@link #expectOnCommand(Class, Effect)}, for an enum constant. */
  public <C extends Enum<C> & Command> Spec<S, E> expectOnCommand(
      C command, Effect<? super C, ? super E> calls) {
    return expect(new Expectation.OnCommand(Kind.ofConstant(command)), calls);
  }

  /** Expects the transition effects of such a step to make exactly these calls, in order. */
  public <F, X, T> Spec<S, E> expectOnTransition(
      Class<F> from, Class<X> action, Class<T> to, Effect<Transition<F, X, T>, ? super E> calls) {
    return expect(model.transition(Kind.of(from), Kind.of(action), Kind.of(to)), calls);
  }

  /** An expectation on a transition whose action is an enum constant. */
  public <F, X extends Enum<X>, T> Spec<S, E> expectOnTransition(
      Class<F> from, X action, Class<T> to, Effect<Transition<F, X, T>, ? super E> calls) {
    return expect(model.transition(Kind.of(from), Kind.ofConstant(action), Kind.of(to)), calls);
  }

  /** An expectation on a transition whose states are enum constants. */
  public <T extends Enum<T>, X> Spec<S, E> expectOnTransition(
      T from, Class<X> action, T to, Effect<Transition<T, X, T>, ? super E> calls) {
    return expect(
        model.transition(Kind.ofConstant(from), Kind.of(action), Kind.ofConstant(to)), calls);
  }

  /** An expectation on a transition whose states and action are enum constants. */
  public <T extends Enum<T>, X extends Enum<X>> Spec<S, E> expectOnTransition(
      T from, X action, T to, Effect<Transition<T, X, T>, ? super E> calls) {
    return expect(
        model.transition(Kind.ofConstant(from), Kind.ofConstant(action), Kind.ofConstant(to)),
        calls);
  }

  @SuppressWarnings("unchecked") // It is only given the trigger that `when` matches, and an E.
  private Spec<S, E> expect(Expectation.When when, Effect<?, ?> calls) {
    model.expectations.add(
        new Expectation(when, (Effect<Object, Object>) calls, Location.ofCaller()));
    return this;
  }
}
