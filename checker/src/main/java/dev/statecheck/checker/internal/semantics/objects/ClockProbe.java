package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.environment.Choices;
import dev.statecheck.checker.internal.environment.StandInClock;
import dev.statecheck.checker.internal.step.finding.Gap;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the deadlines of an object without reading its code: it takes a move again with the clock
 * set later and later, and looks for the first moment at which the move goes otherwise.
 */
final class ClockProbe {
  private static final int MAX_DEADLINES = 16;

  /** From a second to a year. They fall on different hours of the day, and days of the week. */
  private static final long[] DELAYS = {
    40,
    1_100,
    12_000,
    130_000,
    1_300_000,
    17_000_000,
    45_000_000,
    240_000_000,
    3_300_000_000L,
    35_000_000_000L
  };

  /** No deadline lies between these two, so a number that differs there only measures time. */
  private static final long FAR = StandInClock.START + 1_000_000_000_000L;

  private static final long FARTHER = FAR + 123_456_789_123L;

  private final ObjectGraph graph;
  private final CallSequence sequence;
  private final @Nullable Attempt attempt;
  private final Set<Object> measuring = new HashSet<>();

  /** Without an attempt, it probes only the reading of the state and the spec's conditions. */
  ClockProbe(ObjectGraph graph, CallSequence sequence, @Nullable Attempt attempt) {
    this.graph = graph;
    this.sequence = sequence;
    this.attempt = attempt;
  }

  /** Teaches {@link Timing} the next deadline that it lacks, if there is one. */
  void run(boolean thorough) {
    Timing timing = graph.feature.timing;
    ObjectRun run = new ObjectRun(graph).replay(sequence);
    List<HeapReader.HeldTime> times = new WorkReader(graph, run).times();
    run.close();
    long found;
    timing.probing(true);
    try {
      found = firstChange(run.now(), Math.min(FAR, timing.next(times, run.now()) - 1), thorough);
    } finally {
      timing.probing(false);
    }
    if (found != Timing.NEVER && timing.deadlineCount() < MAX_DEADLINES) {
      timing.learn(times, found, run.now());
    } else if (found != Timing.NEVER) {
      graph.gaps.add(
          new Gap(
              "the object acts otherwise at more than "
                  + MAX_DEADLINES
                  + " moments of its clock, so the rest were not tried",
              "leave a count that only follows the clock out of the state, or give the object a fixed clock and move it with a call of the spec",
              graph.spec().location));
    }
    measuring.forEach(
        place ->
            graph.assume(
                "the time that is measured in " + Timing.nameOf(place) + " decides nothing later"));
  }

  /** Unless it is {@code thorough}, it misses a change that has been undone by {@code last}. */
  private long firstChange(long now, long last, boolean thorough) {
    HeapReader first = at(now);
    if (!thorough && first.tokens.equals(at(last).tokens)) {
      return Timing.NEVER;
    }
    HeapReader far = at(FAR);
    HeapReader farther = at(FARTHER);
    for (int i = 0; i < far.tokens.size() && far.places.equals(farther.places); i++) {
      Object token = far.tokens.get(i);
      if (token != null
          && !token.equals(farther.tokens.get(i))
          && !(token instanceof Boolean || token instanceof Enum || token instanceof Class)) {
        measuring.add(far.places.get(i));
      }
    }
    List<@Nullable Object> usual = behaviour(first);
    long same = now;
    for (int i = 0; i <= DELAYS.length && same < last; i++) {
      long other = i == DELAYS.length ? last : Math.min(last, now + DELAYS[i]);
      if (!behaviour(at(other)).equals(usual)) {
        // A move that never goes the same way twice is for the search for hidden state to report.
        return behaviour(at(now)).equals(usual) ? bisect(same, other, usual) : Timing.NEVER;
      }
      same = other;
    }
    return Timing.NEVER;
  }

  private long bisect(long same, long other, List<@Nullable Object> usual) {
    long middle = same + (other - same) / 2;
    if (middle == same) {
      return other;
    }
    return behaviour(at(middle)).equals(usual)
        ? bisect(middle, other, usual)
        : bisect(same, middle, usual);
  }

  private List<@Nullable Object> behaviour(HeapReader all) {
    return IntStream.range(0, all.tokens.size())
        .filter(i -> !measuring.contains(all.places.get(i)))
        .mapToObj(all.tokens::get)
        .toList();
  }

  /** All that comes of the move with the clock at {@code millis}, without the times themselves. */
  private HeapReader at(long millis) {
    try (ObjectRun run = new ObjectRun(graph).replay(sequence)) {
      return at(run, millis);
    }
  }

  private HeapReader at(ObjectRun run, long millis) {
    Objects.requireNonNull(run.environment).clock.moveTo(millis);
    HeapReader all = new HeapReader(true);
    if (attempt != null) {
      Throwable thrown = run.record(attempt.move(), Choices.repeating(attempt.branch()));
      all.add(thrown == null ? null : thrown.getClass(), "");
    }
    WorkReader work = new WorkReader(graph, run, true);
    all.append(work.fields);
    all.append(work.code);
    run.calls.forEach(made -> all.append(work.callTokens(made.call(), made.begun(), true)));
    return attempt == null ? all.read(LiveConditions.looks(graph.spec(), run), "the state") : all;
  }
}
