package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.spec.CallsBack;
import dev.statecheck.checker.internal.spec.Closes;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.MadeObjects;
import dev.statecheck.checker.internal.value.coverage.CodeWatch;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.proxy.MethodKey;
import dev.statecheck.checker.internal.value.proxy.StandIn;
import dev.statecheck.model.Subscription;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An environment made from its interface. It decides what a call means and what its stage may be
 * used for, for the search and for tests alike. A subclass steers it: it only chooses how each call
 * ends, and records that.
 */
public abstract class StandInEnvironment implements StandIn.Interceptor {
  /** Unwinds user code that cannot go on. What happened has been recorded by then. */
  public static final class Abort extends Error {
    private static final long serialVersionUID = 1;

    public Abort() {
      super("the checker stopped this effect", null, false, false);
    }
  }

  private final Assumptions assumptions;
  private final IdentityHashMap<Object, EnvCall> subscriptions = new IdentityHashMap<>(0);

  /** The repeated callbacks, by the stage or the subscription that ends them. */
  private final IdentityHashMap<Object, HeldCallback> endedBy = new IdentityHashMap<>(0);

  private final Map<String, Closes> handles = new HashMap<>(0);
  private int handlesMade;
  private int calls;
  private @Nullable Throwable checkerError;

  StandInEnvironment(Assumptions assumptions) {
    this.assumptions = assumptions;
  }

  protected StandInEnvironment(SpecModel spec) {
    this.assumptions = new Assumptions(spec, new Domains(spec.given), this, null);
  }

  /**
   * Chooses and records how a call ends.
   *
   * @param possible what the checker tries; a test may go without, so it is worked out on demand
   * @param stage what the call returns, if its answer comes that way
   */
  protected abstract Outcome answer(
      EnvCall call,
      Supplier<List<Outcome>> possible,
      @Nullable CompletableFuture<@Nullable Object> stage);

  /**
   * Hears of something that neither the search nor a test can steer. If an effect is running, it
   * records that and throws {@link Abort}.
   */
  protected abstract void refuse(String reason, String help);

  /** As {@link #refuse}, for what the search cannot follow but a single run of a test can. */
  void refuseInSearch(String reason, String help) {}

  /**
   * False while calls are neither steered nor recorded, as when a store picks its subscriptions.
   */
  protected boolean isRecording() {
    return true;
  }

  /** Hears of a call that only leads to a part of the environment, and so needs no answer. */
  void partTaken(EnvCall call) {}

  Object newPart(EnvCall call, JavaType type) {
    return StandIn.part(call, type, this);
  }

  /** Those of the effect that is running. */
  protected EffectStages stages() {
    return new EffectStages(null);
  }

  /** Whom a stage tells of a use. */
  Supplier<@Nullable StandInEnvironment> listener() {
    return () -> this;
  }

  /** Chooses and records how the call just answered calls back before it returns. */
  protected abstract Outcome.CalledBack callBackAtOnce(HeldCallback callback);

  /** The call just answered keeps its callback, to call it later. */
  protected abstract void hold(HeldCallback callback);

  /** {@code stage} is about to complete, which ends the callbacks of its call. */
  public final void completing(CompletableFuture<?> stage) {
    Optional.ofNullable(endedBy.remove(stage)).ifPresent(HeldCallback::close);
  }

  /** The stage or subscription that ends {@code callback}; null if there is none. */
  final @Nullable Object whatEnds(HeldCallback callback) {
    return endedBy.entrySet().stream()
        .filter(entry -> entry.getValue().equals(callback))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(null);
  }

  /** From now on, another run of the effect stands for this callback. */
  final void forget(HeldCallback callback) {
    endedBy.values().remove(callback);
    callback.close();
  }

  private void closing(Object proxy, EnvCall call) {
    subscriptions.remove(proxy);
    handles.remove(proxy.toString());
    HeldCallback callback = endedBy.get(proxy);
    if (callback != null) {
      callback.close();
    } else if (assumptions.isOnSubscription(call.key())) {
      refuseInSearch(
          "closes a subscription that another effect opened",
          "Close it in the effect that opens it: scope.onExit(subscription::close).");
    }
  }

  private @Nullable Object resultWith(HeldCallback callback, @Nullable Object placeholder)
      throws Throwable {
    inspect(callback.call());
    Object result = resultOf(callback.call(), placeholder);
    CallbackBehaviour behaviour = callback.behaviour();
    if (behaviour.when() == CallsBack.When.IMMEDIATELY) {
      Object returned = callback.run(callBackAtOnce(callback));
      return behaviour.passesResultOn() ? returned : result;
    }
    if (!(result instanceof WatchedFuture<?> stage) || stage.isOpen()) {
      if (result != null && behaviour.when() == CallsBack.When.REPEATEDLY) {
        endedBy.put(result, callback);
      }
      hold(callback);
      callback.subscribe();
    }
    return result;
  }

  /** Hears of each call before it is answered. */
  void inspect(EnvCall call) {}

  WatchedFuture<@Nullable Object> newStage() {
    EffectStages stages = stages();
    WatchedFuture<@Nullable Object> stage = new WatchedFuture<>(listener(), stages);
    stages.called(stage);
    return stage;
  }

  public final Assumptions assumptions() {
    return assumptions;
  }

  @Override
  public final @Nullable Object intercept(Object proxy, EnvCall call) throws Throwable {
    Object placeholder = null;
    if (assumptions.runsBody(call.key())) {
      // A body that uses the environment is the user's code. One that does not is a placeholder
      // that the real environment may override, so its result is one among all the others.
      int before = calls;
      try {
        placeholder = StandIn.runDefault(proxy, call);
        if (calls > before) {
          uncatchable(() -> assumptions.requireUnnamed(call.key()));
          return placeholder;
        }
      } catch (RuntimeException e) {
        if (calls > before) {
          throw e;
        }
      }
    }
    calls++;
    CallbackBehaviour callbacks = isRecording() ? assumptions.callbacksOf(call.key()) : null;
    if (callbacks != null && !callbacks.parameters().isEmpty()) {
      return resultWith(new HeldCallback(this, callbacks, call), placeholder);
    }
    inspect(call);
    if (call.method().equals("close")) {
      closing(proxy, call);
    }
    return resultOf(call, placeholder);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It is the result of a proxied method.
  private @Nullable Object resultOf(EnvCall call, @Nullable Object placeholder) throws Throwable {
    MethodKey key = call.key();
    boolean followed = uncatchable(() -> assumptions.isFollowed(key));
    WatchedFuture<@Nullable Object> stage = key.returnsStage() ? newStage() : null;
    if (isRecording() && (!followed || behaviourOf(call).shows(call))) {
      Outcome outcome = answer(call, () -> behaviourOf(call).outcomesOr(call, placeholder), stage);
      if (stage != null && !(outcome instanceof Outcome.Later)) {
        // A stage that the call does not return must not look unanswered.
        WatchedFuture.settle(
            stage,
            outcome instanceof Outcome.Completed completed
                ? completed.result()
                : new Outcome.Returned(null));
      }
      if (outcome instanceof Outcome.Threw threw) {
        throw threw.error();
      } else if (outcome instanceof Outcome.Returned returned) {
        return MadeObjects.copyIn(returned.value());
      }
    } else if (isRecording()) {
      partTaken(call);
    }
    if (stage != null) {
      return stage;
    }
    return followed ? part(call, key.returnType()) : StandIn.zero(key.method().getReturnType());
  }

  final MethodBehaviour behaviourOf(EnvCall call) {
    return uncatchable(() -> assumptions.of(call));
  }

  /** The part of the environment that the stage of {@code call} completes with. */
  public final Object yielded(EnvCall call) {
    return part(call, call.key().returnType().argument(0));
  }

  /** For a test: the handle that {@code call} hands out, under the name that a search gave it. */
  public final Object handle(EnvCall call, String name) {
    Closes rule = Objects.requireNonNull(assumptions.closesOf(call.key()));
    Object handle = StandIn.handle(call, rule.handleType(), name, this);
    handles.put(name, rule);
    handedOut(name);
    return handle;
  }

  /** Hears of each handle that is made for a test. */
  protected void handedOut(String handle) {}

  /** The names of the handles of a test that nothing has closed, each with its rule. */
  public final SortedMap<String, Closes> openHandles() {
    return new TreeMap<>(handles);
  }

  private Object part(EnvCall call, JavaType type) {
    Closes rule = assumptions.closesOf(call.key());
    if (rule != null) {
      return handle(call, rule.nameOf(++handlesMade));
    }
    Object part = newPart(call, type);
    if (Subscription.class.isAssignableFrom(type.raw())) {
      subscriptions.put(part, call);
    }
    return part;
  }

  /** A process has died, and nothing need close what it had open. */
  public final void forgetWhatIsOpen() {
    subscriptions.clear();
    endedBy.clear();
    handles.clear();
  }

  /** A handle came for a process that has died. */
  public final void forgetHandle(String name) {
    handles.remove(name);
  }

  /** The calls that returned a {@link Subscription} which nothing has closed. */
  public final List<EnvCall> unclosed() {
    return subscriptions.values().stream().sorted(Comparator.comparing(EnvCall::toString)).toList();
  }

  /** Runs the checker's own code from within the user's, which must not swallow its errors. */
  public final <T> T uncatchable(Supplier<T> work) {
    IntConsumer before = CodeWatch.pause();
    try {
      return work.get();
    } catch (RuntimeException | Error e) {
      keepError(e);
      throw new Abort();
    } finally {
      CodeWatch.resume(before);
    }
  }

  final void keepError(Throwable error) {
    checkerError = error;
  }

  /** Throws the error that {@link #uncatchable} has kept, once the user's code has returned. */
  public final void throwKeptError() {
    Throwable kept = checkerError;
    checkerError = null;
    if (kept instanceof RuntimeException unchecked) {
      throw unchecked;
    } else if (kept instanceof Error error) {
      throw error;
    }
  }
}
