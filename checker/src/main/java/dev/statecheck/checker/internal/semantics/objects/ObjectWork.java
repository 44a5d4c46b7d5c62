package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.ObjectEvent;
import dev.statecheck.checker.internal.step.RunningEffect;
import dev.statecheck.checker.internal.step.RunningEffects;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Site;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that an object has under way. It comes last among the running effects of a configuration, and
 * stands for what their code has captured.
 */
final class ObjectWork implements RunningEffect {
  static final Site SITE = Site.inObject(Location.UNKNOWN, Set.of());
  static final ObjectWork NONE = new ObjectWork(List.of(), List.of(), List.of(), List.of());

  /**
   * One thing that the object waits for. While it waits its rank can only fall, so a loop that
   * keeps its rank puts it off.
   *
   * @param rank how many older ones of its method wait
   */
  record Waiting(Task task, String method, int rank) implements RunningEffect {
    @Override
    public int instance() {
      return 0;
    }

    @Override
    public Site site() {
      return SITE;
    }

    @Override
    public boolean isOrphan() {
      return false;
    }

    @Override
    public boolean alive() {
      return true;
    }

    @Override
    public List<Task> tasks() {
      return List.of(task);
    }

    @Override
    public String order() {
      return method + rank;
    }
  }

  /** A move of the environment, as the search sees it. */
  record Offer(Move move, Input.Answer input, ObjectEvent action, boolean variant) {}

  /** In the order of the environment's pending work, and then the clock if it can move. */
  final List<Waiting> waiting;

  final List<Offer> offers;
  final RunningEffects effects;
  private final List<@Nullable Object> tokens;

  /** For the first tokens, which are of code, the field or call that holds each. */
  private final List<Object> places;

  private final int hash;

  ObjectWork(
      List<Waiting> waiting,
      List<Offer> offers,
      List<@Nullable Object> tokens,
      List<Object> places) {
    this.places = places;
    this.waiting = waiting;
    this.offers = offers;
    this.tokens = tokens;
    this.hash = tokens.hashCode();
    this.effects =
        tokens.isEmpty()
            ? RunningEffects.NONE
            : new RunningEffects(
                List.of(),
                Stream.<RunningEffect>concat(waiting.stream(), Stream.of(this)).toList());
  }

  static ObjectWork of(RunningEffects effects) {
    return effects.loose().isEmpty()
        ? NONE
        : (ObjectWork) effects.loose().get(effects.loose().size() - 1);
  }

  /** A sentence on the first thing in which {@code other} differs; empty if it is equal. */
  Optional<String> differenceFrom(ObjectWork other) {
    int at = Arrays.mismatch(tokens.toArray(), other.tokens.toArray());
    if (at < 0) {
      return Optional.empty();
    }
    if (at >= Math.min(places.size(), other.places.size())
        || !places.get(at).equals(other.places.get(at))) {
      return Optional.of("They differ in the callbacks, tasks or timers that wait.");
    }
    Object place = places.get(at);
    boolean isCaptured = place instanceof Field field && field.getDeclaringClass().isHidden();
    return Optional.of(
        "They differ in what a callback or task holds%s: %s and %s."
            .formatted(
                isCaptured ? "" : " in " + Timing.nameOf(place),
                describe(tokens.get(at)),
                describe(other.tokens.get(at))));
  }

  private static String describe(@Nullable Object token) {
    return token instanceof Class<?> type
        ? (type.isHidden() ? "a lambda" : "a " + type.getSimpleName())
        : token == null || Shape.of(token.getClass()).form() == Shape.Form.LEAF
            ? Text.of(token)
            : "an object";
  }

  Offer offerOf(Move move) {
    return offers.stream().filter(offer -> offer.move.equals(move)).findFirst().orElseThrow();
  }

  /** Null if the input is none of its own. */
  @Nullable Offer offerOf(Input.Answer input) {
    return offers.stream().filter(offer -> offer.input.equals(input)).findFirst().orElse(null);
  }

  @Override
  public int instance() {
    return 0;
  }

  @Override
  public Site site() {
    return SITE;
  }

  @Override
  public boolean isOrphan() {
    return false;
  }

  @Override
  public boolean alive() {
    return true;
  }

  @Override
  public List<Task> tasks() {
    return List.of();
  }

  @Override
  public String order() {
    return "";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof ObjectWork work && hash == work.hash && tokens.equals(work.tokens));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
