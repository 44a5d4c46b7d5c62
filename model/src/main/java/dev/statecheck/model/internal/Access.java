package dev.statecheck.model.internal;

import dev.statecheck.model.Addressed;
import dev.statecheck.model.Change;
import dev.statecheck.model.Command;
import dev.statecheck.model.Feature;
import dev.statecheck.model.Next;
import dev.statecheck.model.Peer;
import dev.statecheck.model.Snapshot;
import dev.statecheck.model.Store;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The way in to what the public types hide from users. */
public abstract class Access {
  private static @Nullable Access instance;

  /** Called once, as {@link Feature} is initialised. */
  public static void install(Access access) {
    instance = access;
  }

  public static Access get() {
    if (instance == null) {
      try {
        MethodHandles.lookup().ensureInitialized(Feature.class);
      } catch (IllegalAccessException e) {
        throw new LinkageError("Feature is public", e);
      }
    }
    return Objects.requireNonNull(instance);
  }

  public abstract Wiring wiring(Feature<?, ?, ?> feature);

  public abstract Wiring wiring(Snapshot snapshot);

  public abstract Address address(Peer<?, ?> peer);

  public abstract Address address(Addressed action);

  public abstract Addressed addressed(Instance instance, Object action);

  /** Takes ownership of {@code states}, which has one entry per instance. */
  public abstract Snapshot snapshot(Wiring wiring, @Nullable Object[] states);

  /** The same snapshot, which tells {@code onRead} of each instance whose state is looked at. */
  public abstract Snapshot watched(Snapshot snapshot, IntConsumer onRead);

  /** The snapshot's own array: read it only. */
  public abstract @Nullable Object[] states(Snapshot snapshot);

  public abstract <S> Change<S> change(
      S from, Object action, S to, List<Command> commands, boolean ignored);

  public abstract boolean reenters(Next<?> next);

  public abstract void attach(Store.Builder<?, ?> builder, Probe probe);

  public abstract StoreRuntime<?> machine(Store<?, ?> store);

  /** A feature whose one handler is {@code reducer}; returning the same instance refuses. */
  public abstract <S, A> Feature<S, A, Void> reducer(
      String name,
      Class<S> stateType,
      S initial,
      Class<A> actionType,
      BiFunction<? super S, ? super A, ? extends S> reducer);
}
