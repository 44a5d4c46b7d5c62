package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.semantics.objects.CallResult.CallStatus;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.spec.watch.CheckerThread;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import dev.statecheck.model.internal.Handler;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A mutable object as a feature. The handler replays the first sequence that led to the state,
 * makes the call, and remembers the result. So the search sees a pure function, and it is for
 * {@link HiddenStateSearch} to show that the object is one.
 */
public final class ObjectFeature implements Spec.Option {
  record Attempt(Object call, CallResult result) {}

  /** An observed state: the first sequence to it, and the calls tried there, by their identity. */
  static final class ObservedState {
    final CallSequence sequence;
    private final Map<Object, Attempt> attempts =
        Collections.synchronizedMap(new LinkedHashMap<>());

    ObservedState(CallSequence sequence) {
      this.sequence = sequence;
    }

    List<Attempt> attempts() {
      return List.copyOf(attempts.values());
    }
  }

  final ObjectUnderTest objectUnderTest;
  final ObservedState start;
  final Supplier<List<String>> notes;
  private final Function<Object, ?> observer;

  /**
   * By exact identity, and the first of equal states also by {@code equals}, for those that a spec
   * names.
   */
  private final Map<Object, ObservedState> observedStates = new ConcurrentHashMap<>();

  /** {@code notes} says what the observer leaves out. */
  @SuppressWarnings("ReferenceEquality") // Equal objects are fine; one shared object is not.
  public ObjectFeature(
      ObjectUnderTest objectUnderTest, Function<Object, ?> observer, Supplier<List<String>> notes) {
    this.objectUnderTest = objectUnderTest;
    this.observer = observer;
    this.notes = notes;
    Object first = objectUnderTest.fresh();
    if (first == objectUnderTest.fresh()) {
      throw new SpecException(
          "The factory of '%s' returns the same object twice. Each replay needs a new one."
              .formatted(objectUnderTest.name()));
    }
    CallResult initial = observe(first, CallStatus.ACCEPTED, null);
    if (initial.thrown() != null) {
      throw new SpecException(
          "Reading the state of a new '%s' throws %s."
              .formatted(objectUnderTest.name(), Text.of(initial.thrown())),
          initial.thrown());
    }
    start = new ObservedState(new CallSequence(Objects.requireNonNull(initial.state())));
    observedStates.put(start.sequence.key, start);
    observedStates.put(Identity.exact(start.sequence.state), start);
  }

  public <S> Spec<S, Void> spec(Class<S> stateType) {
    Class<?> callType = objectUnderTest.calls().type();
    Feature<S, ?, Void> feature;
    try {
      feature =
          Feature.builder(objectUnderTest.name(), stateType, callType)
              .initial(stateType.cast(start.sequence.state))
              .in(stateType, any -> any.on(callType, (state, call) -> next(state, call)))
              .build();
    } catch (IllegalArgumentException e) {
      throw new SpecException(String.valueOf(e.getMessage()), e);
    }
    Spec<S, Void> spec = Spec.of(feature).with(this);
    SpecModel model = SpecModel.of(spec);
    model.standsForObject();
    objectUnderTest.calls().listValues().accept(model.given);
    return spec;
  }

  /** A fresh object in a state that has been reached. */
  public Object objectIn(Object state) {
    return replay(observedAs(state).sequence);
  }

  ObservedState observedAs(Object state) {
    ObservedState observed = observedStates.get(Identity.exact(state));
    if (observed == null) {
      observed = observedStates.get(Identity.of(state));
    }
    if (observed == null) {
      throw new SpecException(
          "No known calls lead '%s' to %s, so it cannot start there. Let the factory make the calls instead."
              .formatted(objectUnderTest.name(), Text.of(state)));
    }
    return observed;
  }

  Object replay(CallSequence sequence) {
    Object object = objectUnderTest.fresh();
    // A call that throws where it once did not shows in the state, or was harmless.
    sequence.calls().forEach(call -> objectUnderTest.perform(object, call));
    return object;
  }

  /**
   * How {@code object} differs from where {@code sequence} should have left it; null if in no way.
   */
  @Nullable CallResult diverged(Object object, CallSequence sequence) {
    Object state = observe(object, CallStatus.DIVERGED, null).state();
    return isAt(sequence, state) ? null : new CallResult(CallStatus.DIVERGED, state, null);
  }

  /** Makes a call on {@code object}, on which {@code sequence} has been replayed. */
  CallResult attempt(Object object, CallSequence sequence, Object call) {
    CallResult diverged = diverged(object, sequence);
    if (diverged != null) {
      return diverged;
    }
    Throwable thrown = objectUnderTest.perform(object, call);
    if (thrown == null) {
      return observe(object, CallStatus.ACCEPTED, null);
    } else if (!objectUnderTest.isRefusal(thrown)) {
      return new CallResult(
          CallStatus.FAILED, observe(object, CallStatus.FAILED, null).state(), thrown);
    }
    CallResult dirty = observe(object, CallStatus.DIRTY, thrown);
    return isAt(sequence, dirty.state())
        ? new CallResult(CallStatus.REFUSED, sequence.state, thrown)
        : dirty;
  }

  @SuppressWarnings("unchecked") // The observer gives states of the feature's type.
  private <S> Next<S> next(S state, Object call) {
    ObservedState observed = observedAs(state);
    CallResult result = resultOf(observed, call);
    return switch (result.status()) {
      case ACCEPTED -> Next.to((S) Objects.requireNonNull(result.state()));
      // HiddenStateSearch reports a replay that diverged, and withdraws the graph.
      case REFUSED, DIVERGED -> (Next<S>) Handler.REFUSED;
      case DIRTY, FAILED, UNREADABLE -> throw ObjectFindings.about(state, call, result);
    };
  }

  private CallResult resultOf(ObservedState observed, Object call) {
    Object key = keyOf(call);
    Attempt known = observed.attempts.get(key);
    if (known != null && Thread.currentThread() instanceof CheckerThread) {
      return known.result;
    }
    // Outside the search, as in a generated test, the object itself answers every time.
    CallResult result = attempt(replay(observed.sequence), observed.sequence, call);
    if (known != null) {
      if (!known.result.matches(result)) {
        throw ObjectFindings.differentResults(observed.sequence, call, known.result, result);
      }
      return known.result;
    }
    if (result.status() == CallStatus.ACCEPTED) {
      CallSequence longer = observed.sequence.then(call, Objects.requireNonNull(result.state()));
      ObservedState target =
          observedStates.computeIfAbsent(
              Identity.exact(longer.state), first -> new ObservedState(longer));
      observedStates.putIfAbsent(longer.key, target);
      result = new CallResult(result.status(), target.sequence.state, null);
    }
    observed.attempts.putIfAbsent(key, new Attempt(call, result));
    return result;
  }

  private static Object keyOf(Object call) {
    for (Object argument : Shape.of(call.getClass()).parts(call)) {
      ObjectCalls.requireValue(call.getClass().getSimpleName(), argument);
    }
    return Identity.exact(call);
  }

  private CallResult observe(Object object, CallStatus status, @Nullable Throwable thrown) {
    try {
      Object state = Objects.requireNonNull(observer.apply(object), "the observed state is null");
      return new CallResult(status, state, thrown);
    } catch (SpecException | Identity.TooLarge e) {
      throw e;
    } catch (RuntimeException | AssertionError e) {
      return new CallResult(CallStatus.UNREADABLE, null, e);
    }
  }

  private static boolean isAt(CallSequence sequence, @Nullable Object state) {
    return sequence.key.equals(Identity.of(state));
  }
}
