package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.environment.PendingWork;
import dev.statecheck.checker.internal.environment.StandInClock;
import dev.statecheck.checker.internal.step.ObjectEvent;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Durations;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.generated.GeneratedRecords;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a search has learnt about an object's timers and its clock. The clock stands still until
 * {@link ClockProbe} finds a deadline: a time that the object holds, plus a length, at which it
 * begins to act otherwise. Thread-safe.
 */
public final class Timing {
  static final long NEVER = Long.MAX_VALUE;

  /** What an object waits for while a deadline is to come. Time passes in every fair run. */
  static final Task.Timer CLOCK =
      new Task.Timer(0, Duration.ZERO, new ObjectEvent.TimePasses("time passes"));

  /** The place of a deadline that depends on no time that the object holds. */
  static final HeapReader.HeldTime START = new HeapReader.HeldTime("the start", StandInClock.START);

  /** Something has been learnt that changes the steps, so the search must begin again. */
  public static final class Learnt extends RuntimeException {
    private static final long serialVersionUID = 1;

    Learnt() {
      super("the search must begin again", null, false, false);
    }
  }

  /**
   * @param lengths how long after a time of one place its deadlines are
   * @param lead how far ahead of the clock such a time is when it is new
   */
  private record Lengths(SortedSet<Long> lengths, long lead) {}

  private record Expiry(HeapReader.HeldTime time, long length, long lead) {
    long at() {
      return time.millis() + length;
    }
  }

  private final Map<Object, Lengths> deadlines = new ConcurrentHashMap<>();
  private final Map<List<Object>, Duration> firstDelays = new ConcurrentHashMap<>();
  private final Set<List<Object>> varying = ConcurrentHashMap.newKeySet();
  private volatile boolean probing;
  private volatile int version;

  /** It changes whenever something is learnt. */
  int version() {
    return version;
  }

  boolean clockMoves() {
    return !deadlines.isEmpty();
  }

  /** While a probe moves the clock, delays that follow from it are not taken to vary. */
  void probing(boolean now) {
    probing = now;
  }

  synchronized void see(PendingWork timer) {
    List<Object> use = useOf(timer);
    Duration delay = Objects.requireNonNull(timer.delay());
    if (!probing
        && !firstDelays.computeIfAbsent(use, unused -> delay).equals(delay)
        && varying.add(use)) {
      version++;
    }
  }

  private static List<Object> useOf(PendingWork timer) {
    return List.of(timer.method, timer.code(), timer.isNextRound());
  }

  /** Null if it is no timer, or one whose delay varies. */
  @Nullable Duration fixedDelay(PendingWork work) {
    return work.delay() == null || varying.contains(useOf(work)) ? null : work.delay();
  }

  /** A timer that started no later than another, and is shorter, fires first. */
  boolean waitsFor(PendingWork timer, PendingWork other) {
    Duration own = fixedDelay(timer);
    Duration others = fixedDelay(other);
    return own != null && others != null && others.compareTo(own) < 0 && other.step <= timer.step;
  }

  int deadlineCount() {
    return deadlines.values().stream().mapToInt(known -> known.lengths.size()).sum();
  }

  /** Takes {@code at} for a deadline of the nearest of {@code times}. */
  synchronized void learn(List<HeapReader.HeldTime> times, long at, long now) {
    long nearest = times.stream().mapToLong(time -> Math.abs(at - time.millis())).min().orElse(0);
    for (HeapReader.HeldTime time : times.isEmpty() ? List.of(START) : times) {
      if (times.isEmpty() || Math.abs(at - time.millis()) == nearest) {
        deadlines
            .computeIfAbsent(
                time.place(),
                place ->
                    new Lengths(new ConcurrentSkipListSet<>(), Math.max(0, time.millis() - now)))
            .lengths
            .add(at - time.millis());
      }
    }
    version++;
  }

  private List<Expiry> expiries(List<HeapReader.HeldTime> times) {
    List<Expiry> all = new ArrayList<>();
    for (HeapReader.HeldTime time :
        clockMoves()
            ? Stream.concat(times.stream(), Stream.of(START)).toList()
            : List.<HeapReader.HeldTime>of()) {
      Lengths known = deadlines.get(time.place());
      if (known != null) {
        known.lengths.forEach(length -> all.add(new Expiry(time, length, known.lead)));
      }
    }
    return all;
  }

  /** The next deadline, or {@link #NEVER}. */
  long next(List<HeapReader.HeldTime> times, long now) {
    return expiries(times).stream()
        .mapToLong(Expiry::at)
        .filter(at -> at > now)
        .min()
        .orElse(NEVER);
  }

  /** Which deadlines have passed, and in which order the others and the timers come. */
  List<Object> key(List<HeapReader.HeldTime> times, ObjectRun run) {
    List<Expiry> expiries = expiries(times);
    NavigableSet<Long> toCome = new TreeSet<>();
    expiries.stream().map(Expiry::at).filter(at -> at > run.now()).forEach(toCome::add);
    List<Object> key = new ArrayList<>();
    expiries.forEach(
        expiry -> key.add(expiry.at() > run.now() ? toCome.headSet(expiry.at()).size() : -1));
    if (!toCome.isEmpty()) {
      key.add(waits(times, run).keySet());
      run.pending().stream()
          .filter(work -> work.delay() != null)
          .forEach(
              timer ->
                  key.add(
                      List.of(
                          toCome.headSet(timer.due() + 1).size(),
                          holdsBack(timer, expiries, toCome.first()))));
    }
    return key;
  }

  /** A deadline waits for a timer as a timer that started with its time would. */
  private static boolean holdsBack(PendingWork timer, List<Expiry> expiries, long next) {
    return timer.delay() != null
        && timer.due() < next
        && expiries.stream()
            .anyMatch(
                expiry ->
                    expiry.at() == next && timer.started() <= expiry.time.millis() - expiry.lead);
  }

  /** The ways in which time can pass, when a deadline is to come. */
  Map<Move, ObjectEvent> waits(List<HeapReader.HeldTime> times, ObjectRun run) {
    long next = next(times, run.now());
    List<Expiry> expiries = expiries(times);
    Map<Move, ObjectEvent> waits = new LinkedHashMap<>();
    if (run.pending().stream().noneMatch(work -> holdsBack(work, expiries, next))) {
      Expiry expiry = expiries.stream().filter(one -> one.at() == next).findFirst().orElseThrow();
      String deadline = name(expiry.time.place(), expiry.length);
      waits.put(
          new Move.Wait(false),
          new ObjectEvent.TimePasses(
              "the clock " + (isStrict(expiry.length) ? "passes " : "reaches ") + deadline));
      if (next - 1 > run.now()) {
        waits.put(
            new Move.Wait(true),
            new ObjectEvent.TimePasses(
                "the clock " + (isStrict(expiry.length) ? "reaches " : "nears ") + deadline));
      }
    }
    return waits;
  }

  /** As with {@code isAfter}, which holds from one millisecond past a round length. */
  private static boolean isStrict(long length) {
    return Math.floorMod(length, 10) == 1;
  }

  private static String name(Object place, long length) {
    long round = length - (isStrict(length) ? 1 : 0);
    return nameOf(place)
        + (round == 0
            ? ""
            : (round < 0 ? " - " : " + ") + Durations.text(Duration.ofMillis(Math.abs(round))));
  }

  static String nameOf(Object place) {
    if (place instanceof Field field) {
      return field.getDeclaringClass().isHidden()
          ? "a captured time"
          : field.getName().replace("val$", "");
    }
    return place.toString();
  }

  /** What the verdict assumes of the clock. */
  String assumption() {
    return !clockMoves()
        ? "the clock stands still, since moving it was not seen to change what the object does"
        : deadlines.entrySet().stream()
            .flatMap(
                known ->
                    known.getValue().lengths.stream().map(length -> name(known.getKey(), length)))
            .distinct()
            .sorted()
            .collect(
                Collectors.joining(
                    ", ",
                    "the clock matters only as it passes ",
                    "; states show each time as if the clock stood still"));
  }

  /** {@code value} with each time set to show only which of its deadlines have passed. */
  @Nullable Object shown(@Nullable Object value, Object place, long now) {
    Long millis = value == null ? null : Times.millis(value);
    if (value == null || !clockMoves()) {
      return value;
    } else if (millis != null) {
      Lengths known = deadlines.get(place);
      SortedSet<Long> passed =
          known == null ? new TreeSet<>() : known.lengths.headSet(now - millis + 1);
      long ahead = !passed.isEmpty() ? -passed.last() : known == null ? 0 : known.lead;
      return Times.plus(value, StandInClock.START + ahead - millis);
    }
    Shape shape = Shape.of(value.getClass());
    @Nullable Object[] parts = shape.parts(value);
    List<@Nullable Object> changed = new ArrayList<>();
    for (int i = 0; i < parts.length; i++) {
      changed.add(
          shown(
              parts[i],
              i < shape.fields().size() ? GeneratedRecords.declared(shape.fields().get(i)) : place,
              now));
    }
    return changed.equals(Arrays.asList(parts)) ? value : rebuilt(value, shape, changed);
  }

  /** {@code value} itself if it cannot be made of those parts. */
  private static Object rebuilt(Object value, Shape shape, List<@Nullable Object> parts) {
    try {
      Object copy =
          shape.form() == Shape.Form.RECORD
              ? shape.build(parts.toArray())
              : FieldReader.containerLike(value, parts);
      return !(shape.form() == Shape.Form.CLASS || shape.form() == Shape.Form.THROWABLE)
              && Shape.of(copy.getClass()).parts(copy).length == parts.size()
          ? copy
          : value;
    } catch (ReflectiveOperationException | RuntimeException rejected) {
      return value;
    }
  }
}
