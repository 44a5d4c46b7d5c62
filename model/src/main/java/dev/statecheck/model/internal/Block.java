package dev.statecheck.model.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One {@code in(…)} call. Its state effects and timers start and end together. */
public final class Block {
  private final Declarations feature;
  private final Kind kind;
  private final Location location = Location.ofCaller();
  final List<Site> onEntry = new ArrayList<>();
  private @Nullable Function<Object, ?> key;

  Block(Declarations feature, Kind kind) {
    this.feature = feature;
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }

  public Location location() {
    return location;
  }

  public void react(Kind action, @Nullable Handler handler) {
    feature.reactions.add(new Reaction(kind, action, handler, Location.ofCaller()));
  }

  public void effect(Body body) {
    onEntry.add(feature.site(new Site.Cause.Entry(), this, body));
  }

  public void timer(Duration delay, Object action) {
    EffectScope.requireTimer(delay, action);
    Body body = new Body((state, environment, scope) -> scope.after(delay, action), null);
    onEntry.add(feature.site(new Site.Cause.Timer(delay, action), this, body));
  }

  public void onTransition(Kind action, Kind target, Body body) {
    feature.site(new Site.Cause.Move(action, target), this, body);
  }

  public void nested(Class<?> type, Function<Object, ?> field) {
    Kinds.requireClosed(type, "a nested state");
    feature.nested.add(new Nested(kind, Kinds.of(List.of(type)), field, Location.ofCaller()));
  }

  public void keyedBy(Function<Object, ?> key) {
    if (this.key != null) {
      throw new IllegalStateException(
          kind + " is keyed twice. Use one key that holds both values, such as a List.");
    }
    this.key = key;
  }

  boolean isKeyed() {
    return key != null;
  }

  /** Whether its effects run on through a move from {@code from}, which is of its kind. */
  boolean survives(Object from, Object to) {
    return kind.matches(to) && (key == null || Objects.deepEquals(key.apply(from), key.apply(to)));
  }
}
