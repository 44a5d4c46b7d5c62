package dev.statecheck.model;

import dev.statecheck.model.internal.Access;
import dev.statecheck.model.internal.Address;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Probe;
import dev.statecheck.model.internal.StoreRuntime;
import dev.statecheck.model.internal.Wiring;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Lets the other modules reach what the public types hide from users. */
final class Bridge extends Access {
  @Override
  public Wiring wiring(Feature<?, ?, ?> feature) {
    return feature.wiring;
  }

  @Override
  public Address address(Peer<?, ?> peer) {
    return peer.address;
  }

  @Override
  public Address address(Addressed action) {
    return action.address;
  }

  @Override
  public Addressed addressed(Instance instance, Object action) {
    return new Addressed(instance.address(), action);
  }

  @Override
  public Snapshot snapshot(Wiring wiring, @Nullable Object[] states) {
    return new Snapshot(wiring, states);
  }

  @Override
  public Snapshot watched(Snapshot snapshot, IntConsumer onRead) {
    return new Snapshot(snapshot.wiring, snapshot.states, onRead);
  }

  @Override
  public Wiring wiring(Snapshot snapshot) {
    return snapshot.wiring;
  }

  @Override
  public @Nullable Object[] states(Snapshot snapshot) {
    return snapshot.states;
  }

  @Override
  public <S> Change<S> change(
      S from, Object action, S to, List<Command> commands, boolean ignored) {
    return new Change<>(from, action, to, commands, ignored);
  }

  @Override
  public boolean reenters(Next<?> next) {
    return next.reenters();
  }

  @Override
  public void attach(Store.Builder<?, ?> builder, Probe probe) {
    builder.probe = probe;
  }

  @Override
  public StoreRuntime<?> machine(Store<?, ?> store) {
    return store.machine;
  }

  @Override
  public <S, A> Feature<S, A, Void> reducer(
      String name,
      Class<S> stateType,
      S initial,
      Class<A> actionType,
      BiFunction<? super S, ? super A, ? extends S> reducer) {
    Feature.Builder<S, A, Void> builder =
        new Feature.Builder<>(name, stateType, actionType, Void.class);
    builder.declared.reducer(reducer);
    return builder.initial(initial).build();
  }
}
