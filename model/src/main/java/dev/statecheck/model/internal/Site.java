package dev.statecheck.model.internal;

import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One effect or timer as declared. Compared by identity. */
public final class Site {
  /** What starts it. */
  public sealed interface Cause {
    /** Entering the block's state. */
    record Entry() implements Cause {}

    /** Entering the block's state starts this timer. */
    record Timer(Duration delay, Object action) implements Cause {}

    /** A step from the block's state. */
    record Move(Kind action, Kind target) implements Cause {}

    /** A command that a handler returned. */
    record Request(Kind command) implements Cause {}

    /**
     * A mutable object's own code.
     *
     * @param unmet the names of the conditions on a call that do not hold as the object makes it
     */
    record Code(Set<String> unmet) implements Cause {}
  }

  private final int id;
  private final Cause cause;
  private final @Nullable Block block;
  private final Body body;
  private final Location location;

  Site(int id, Cause cause, @Nullable Block block, Body body) {
    this(id, cause, block, body, Location.ofCaller());
  }

  /** A line of a mutable object, which no feature declares or starts. */
  public static Site inObject(Location line, Set<String> unmet) {
    return new Site(
        -1, new Cause.Code(unmet), null, new Body((trigger, environment, scope) -> {}, null), line);
  }

  private Site(int id, Cause cause, @Nullable Block block, Body body, Location location) {
    this.location = location;
    this.id = id;
    this.cause = cause;
    this.block = block;
    this.body = body;
  }

  /** The same declaration with another body. */
  Site running(Body other) {
    return new Site(id, cause, block, other, location);
  }

  /** Its place among the feature's sites, in declaration order. */
  public int id() {
    return id;
  }

  public Cause cause() {
    return cause;
  }

  /** The {@code in} block that declares it; null for a command's effect. */
  public @Nullable Block block() {
    return block;
  }

  /** Whether its scope ends when its block's state is left. */
  public boolean endsWithState() {
    return cause instanceof Cause.Entry || cause instanceof Cause.Timer;
  }

  public Body body() {
    return body;
  }

  public Location location() {
    return location;
  }

  /** Such as "the effect of Loading". */
  @Override
  public String toString() {
    if (cause instanceof Cause.Code) {
      return "the object";
    } else if (cause instanceof Cause.Request request) {
      return "the effect of command " + request.command();
    }
    Kind state = Objects.requireNonNull(block).kind();
    if (cause instanceof Cause.Move move) {
      return "the effect of " + state + "/" + move.action() + " to " + move.target();
    }
    return (cause instanceof Cause.Timer ? "the timer of " : "the effect of ") + state;
  }
}
