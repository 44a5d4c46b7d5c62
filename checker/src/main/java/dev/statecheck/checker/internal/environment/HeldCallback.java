package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.MadeObjects;
import dev.statecheck.checker.internal.value.MutationGuard;
import dev.statecheck.checker.internal.value.NamedProxy;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** The callbacks of one call, which the environment holds. The search and tests call them alike. */
public final class HeldCallback {
  /** A demand this large is never used up in a search. */
  private static final long UNBOUNDED = Integer.MAX_VALUE;

  private final StandInEnvironment environment;
  private final CallbackBehaviour behaviour;
  private final EnvCall call;
  private final List<@Nullable Object> given;
  private Runnable onClose = () -> {};
  private long demand;
  private boolean open = true;

  /** What a {@link Flow.Subscriber} is given. */
  final class Demand implements Flow.Subscription {
    @Override
    public void request(long count) {
      if (count <= 0) {
        throw new IllegalArgumentException("request(" + count + "): a demand must be positive");
      }
      demand = Math.min(UNBOUNDED, demand + Math.min(UNBOUNDED, count));
    }

    @Override
    public void cancel() {
      close();
    }
  }

  HeldCallback(StandInEnvironment environment, CallbackBehaviour behaviour, EnvCall original) {
    this.environment = environment;
    this.behaviour = behaviour;
    this.call = behaviour.withoutCallbacks(original);
    this.given = original.arguments();
  }

  /** The call as it is recorded. */
  public EnvCall call() {
    return call;
  }

  public CallbackBehaviour behaviour() {
    return behaviour;
  }

  /** {@code action} runs when it can be called no more. */
  public void whenClosed(Runnable action) {
    onClose = action;
  }

  /** The ways to call it that the checker tries, whatever the demand. */
  public List<Outcome.CalledBack> ways() {
    return environment.assumptions().waysToCallBack(call);
  }

  /** False for an item that a subscriber has not requested. */
  public boolean allows(Outcome.CalledBack back) {
    return demand > 0 || !behaviour.needsDemand(back);
  }

  /** A stand-in for an argument of {@code type}; null if that is a type of values. */
  public @Nullable Object partOf(JavaType type) {
    return environment.assumptions().isPart(type) ? environment.newPart(call, type) : null;
  }

  boolean countsDemand() {
    return demand < UNBOUNDED && CallbackBehaviour.isPublisher(call.key());
  }

  boolean isStarved() {
    return demand == 0 && CallbackBehaviour.isPublisher(call.key());
  }

  /** All that decides what it does when it is called. */
  List<@Nullable Object> state() {
    List<@Nullable Object> state = new ArrayList<>(List.of(demand));
    behaviour.parameters().keySet().forEach(index -> state.add(given.get(index)));
    return state;
  }

  void subscribe() {
    if (CallbackBehaviour.isPublisher(call.key())
        && given.get(0) instanceof Flow.Subscriber<?> subscriber) {
      subscriber.onSubscribe(new Demand());
    }
  }

  void close() {
    if (open) {
      open = false;
      onClose.run();
    }
  }

  /** Runs the user's code, and throws what that throws. A null callback is not called. */
  public @Nullable Object run(Outcome.CalledBack back) throws Throwable {
    if (behaviour.endsWith(back)) {
      close();
    } else if (behaviour.needsDemand(back) && demand < UNBOUNDED) {
      demand--;
    }
    Object target = given.get(back.parameter());
    if (target == null) {
      return null;
    }
    List<JavaType> types = behaviour.argumentTypes(back.parameter(), back.method());
    @Nullable Object[] arguments = new Object[types.size()];
    for (int i = 0; i < arguments.length; i++) {
      Object argument = back.arguments().get(i);
      arguments[i] =
          argument != null && NamedProxy.of(argument) != null
              ? environment.newPart(call, types.get(i))
              : MadeObjects.copyIn(MutationGuard.copyOf(argument));
    }
    back.method().setAccessible(true);
    try {
      return back.method().invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }
}
