package dev.statecheck.checker.internal.step;

import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.ValueKeys;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A reply that has come, and may come again. Equal to another that brings the same event the same
 * way.
 */
public final class Repeat {
  private final Input.Event input;
  private final Object key;

  private Repeat(Input.Event input, Object key) {
    this.input = input;
    this.key = key;
  }

  public static Repeat of(Input.Reply reply, ValueKeys keys) {
    return new Repeat(reply.again(), List.of(reply.source(), keys.of(reply.event())));
  }

  public Input.Event input() {
    return input;
  }

  /** The same for two repeats whose events are equal. */
  public Object keyByEquals() {
    return List.of(
        input.instance(), Objects.requireNonNull(input.source()), Identity.of(input.event()));
  }

  /** {@code others} and this one, once each, in an order that does not tell which came first. */
  public List<Repeat> addedTo(List<Repeat> others) {
    return Stream.concat(others.stream(), Stream.of(this))
        .distinct()
        .sorted(Comparator.comparing(repeat -> Text.of(repeat.input.event())))
        .toList();
  }

  /** What the instance {@code to} has where its twin {@code from} has this. */
  public Repeat moved(int from, int to) {
    return input.instance() != from
        ? this
        : new Repeat(
            new Input.Event(to, input.source(), input.event(), input.arrival(), true), key);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Repeat repeat
        && input.instance() == repeat.input.instance()
        && key.equals(repeat.key);
  }

  @Override
  public int hashCode() {
    return key.hashCode();
  }
}
