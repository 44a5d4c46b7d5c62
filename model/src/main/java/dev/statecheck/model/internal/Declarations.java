package dev.statecheck.model.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** What a feature's builder has been told so far. */
public final class Declarations {
  final String name;
  final Class<?> stateType;
  final Class<?> actionType;
  final Class<?> environmentType;
  final Location location = Location.ofCaller();
  final List<Definition.Declared> actions = new ArrayList<>();
  final List<Block> blocks = new ArrayList<>();
  final List<Reaction> reactions = new ArrayList<>();
  final List<Reaction> fallbacks = new ArrayList<>();
  final List<Site> sites = new ArrayList<>();
  final List<Nested> nested = new ArrayList<>();
  final List<Source> sources = new ArrayList<>();
  final List<Address> reads = new ArrayList<>();
  final List<Definition.Outgoing> sends = new ArrayList<>();
  @Nullable Object initial;
  @Nullable BiFunction<Object, Object, @Nullable Object> reducer;

  public Declarations(
      String name, Class<?> stateType, Class<?> actionType, Class<?> environmentType) {
    requireNameAndEnvironment(name, environmentType);
    this.name = name;
    this.stateType = stateType;
    this.actionType = actionType;
    this.environmentType = environmentType;
    actions.add(new Definition.Declared(Kind.of(actionType), ActionRole.PUBLIC, location));
  }

  public static void requireNameAndEnvironment(String name, Class<?> environmentType) {
    if (name.isBlank()) {
      throw new IllegalArgumentException("A feature's name must not be blank.");
    }
    if (environmentType != Void.class
        && (!environmentType.isInterface() || ValueTypes.isSealed(environmentType))) {
      throw new IllegalArgumentException(
          "The environment of '%s' is %s. Make it an interface that is not sealed, so that tests and the checker can stand in for it."
              .formatted(name, environmentType.getSimpleName()));
    }
  }

  public void initial(Object state) {
    initial = Objects.requireNonNull(state, "the initial state is null");
  }

  public void actions(Kind kind, ActionRole role) {
    Kinds.requireClosed(kind.type(), "the actions of '" + name + "'");
    actions.add(new Definition.Declared(kind, role, Location.ofCaller()));
  }

  public void subscribe(Source source) {
    actions(Kind.of(source.eventType()), ActionRole.EVENT);
    sources.add(source);
  }

  public void reads(Address peer) {
    reads.add(peer);
  }

  public void sends(Address peer, Kind action) {
    sends.add(new Definition.Outgoing(peer, action));
  }

  public Block block(Kind state) {
    Block block = new Block(this, state);
    blocks.add(block);
    return block;
  }

  public void onCommand(Kind command, Body body) {
    site(new Site.Cause.Request(command), null, body);
  }

  public void ignoreUnhandled(Kind action) {
    fallbacks.add(new Reaction(Kind.of(stateType), action, null, Location.ofCaller()));
  }

  @SuppressWarnings("unchecked") // It is only given the declared states and actions.
  public void reducer(BiFunction<?, ?, ?> function) {
    reducer = (BiFunction<Object, Object, @Nullable Object>) function;
    block(Kind.of(stateType)).react(Kind.of(actionType), Handler.reducing(reducer));
  }

  Site site(Site.Cause cause, @Nullable Block block, Body body) {
    Site site = new Site(sites.size(), cause, block, body);
    sites.add(site);
    return site;
  }
}
