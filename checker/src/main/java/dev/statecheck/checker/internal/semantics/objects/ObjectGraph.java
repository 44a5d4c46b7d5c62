package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.environment.Assumptions;
import dev.statecheck.checker.internal.environment.Choices;
import dev.statecheck.checker.internal.environment.ObjectCode;
import dev.statecheck.checker.internal.environment.ObjectEnvironment;
import dev.statecheck.checker.internal.semantics.objects.CallResult.CallStatus;
import dev.statecheck.checker.internal.spec.Modelling;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The configurations of a mutable object that one search has met. Each keeps the first sequence of
 * moves that led to it. A move is tried by replaying that on a fresh object, and its results are
 * remembered. So the search sees a pure function, and it is for {@link HiddenStateSearch} to show
 * that the object is one.
 */
final class ObjectGraph {
  /** Each refusal of a counter may change it again, so only this many are followed in a run. */
  private static final int MAX_DIRTY_REFUSALS = 8;

  /**
   * An action is probed at many moments this often, and from then on each time that the count
   * doubles.
   */
  private static final int THOROUGH_PROBES = 8;

  final ObjectFeature feature;
  final Modelling modelling;
  final CallResults results;

  /** Where there is no object yet. */
  final Reached beforeStart = new Reached(null, -1);

  final Map<List<@Nullable Object>, ObjectWork> works = new HashMap<>();
  final Map<Object, Task> tasks;
  final Set<Gap> gaps = new LinkedHashSet<>();
  final SortedSet<String> assumed = new TreeSet<>();
  final Set<ObjectCode.Line> systemClockReadings = new HashSet<>();

  private final @Nullable Assumptions assumptions;
  private final Map<ObjectView, Reached> reached = new HashMap<>();

  /** By their numbers. */
  private final List<Reached> numbered = new ArrayList<>();

  /**
   * The first configuration of each state, by its exact identity and also by {@code equals}. It is
   * filled when it is needed, and has only the first {@link #inByState} configurations.
   */
  private final Map<Object, Reached> byState = new HashMap<>();

  private int inByState;

  /** By their exact identity, in the order of their numbers. */
  private final Map<Object, Move.Perform> calls = new LinkedHashMap<>();

  private final int version;

  /** How often each action has been probed for deadlines. */
  private final Map<String, Integer> probes = new HashMap<>();

  /** {@code assumptions} is null for an object that has no environment. */
  ObjectGraph(ObjectFeature feature, @Nullable Assumptions assumptions, Modelling modelling) {
    this.feature = feature;
    this.assumptions = assumptions;
    this.modelling = modelling;
    this.tasks = feature.tasks;
    this.results = new CallResults(this);
    this.version = feature.timing.version();
  }

  /** An empty graph, which takes this one's place. */
  ObjectGraph anew() {
    return feature.replace(this, new ObjectGraph(feature, assumptions, modelling));
  }

  SpecModel spec() {
    return feature.spec();
  }

  void assume(String line) {
    assumed.add(line);
  }

  boolean readsClock() {
    return !probes.isEmpty();
  }

  boolean hasEnvironment() {
    return assumptions != null;
  }

  @Nullable ObjectEnvironment newEnvironment(ObjectRun run) {
    return assumptions == null ? null : new ObjectEnvironment(assumptions, run);
  }

  /** Null if no known sequence leads there. Work that is not known stands for any. */
  synchronized @Nullable Reached find(Object state, ObjectWork work) {
    Reached found = reached.get(new ObjectView(state, work));
    if (found != null) {
      return found;
    }
    for (; inByState < numbered.size(); inByState++) {
      Reached next = numbered.get(inByState);
      byState.putIfAbsent(Identity.exact(next.view().state()), next);
      byState.putIfAbsent(Identity.of(next.view().state()), next);
    }
    found = byState.get(Identity.exact(state));
    return found != null ? found : byState.get(Identity.of(state));
  }

  /** Where an attempt leads; null if it is not followed. */
  synchronized @Nullable Reached targetOf(Attempt attempt) {
    return attempt.result().view() == null ? null : reached.get(attempt.result().view());
  }

  /** As {@link #targetOf(Attempt)}, for one of the attempts at {@code from}, but quicker. */
  synchronized @Nullable Reached targetOf(Reached from, Attempt attempt) {
    Reached plain = attempt.move() instanceof Move.Perform call ? from.plainTarget(call) : null;
    return plain != null ? plain : targetOf(attempt);
  }

  synchronized Reached numbered(int number) {
    return numbered.get(number);
  }

  synchronized Move.Perform moveOf(Object call) {
    for (Object argument : Shape.of(call.getClass()).parts(call)) {
      ObjectCalls.requireValue(call.getClass().getSimpleName(), argument);
    }
    return calls.computeIfAbsent(
        Identity.exact(call),
        key ->
            new Move.Perform(
                call, calls.size(), feature.objectUnderTest.calls().bind().apply(call)));
  }

  /** The attempts of each move that has been tried at a configuration. */
  synchronized List<List<Attempt>> tried(Reached at) {
    return at.tried(calls.values());
  }

  /** Each way in which {@code move} goes. */
  synchronized List<Attempt> attempts(Reached from, Move move) {
    List<Attempt> known = from.attempts(move);
    if (known == null) {
      tryMove(from, move);
    }
    return known != null ? known : Objects.requireNonNull(from.attempts(move));
  }

  /** Where a call leads; null unless it is {@link CallResult#isPlain plain}. */
  synchronized @Nullable Reached plainTarget(Reached from, Move.Perform call) {
    if (!from.hasTried(call)) {
      tryMove(from, call);
    }
    return from.plainTarget(call);
  }

  private void tryMove(Reached from, Move move) {
    List<Attempt> found = explore(from, move);
    from.isExpanded = true;
    if (move instanceof Move.Perform call && found.size() == 1 && found.get(0).result().isPlain()) {
      from.keepPlain(call, reach(from, found.get(0)));
    } else {
      from.keep(move, found.stream().map(attempt -> withKeptView(from, attempt)).toList());
    }
    requireNothingLearnt();
  }

  boolean isOutdated() {
    return version != feature.timing.version();
  }

  void requireNothingLearnt() {
    if (isOutdated()) {
      throw new Timing.Learnt();
    }
  }

  private List<Attempt> explore(Reached from, Move move) {
    Object action =
        move instanceof Move.Perform perform
            ? perform.call
            : move instanceof Move.Create
                ? move
                : from.sequence().view().work().offerOf(move).action();
    List<Attempt> found = new ArrayList<>(1);
    List<Attempt> readers = new ArrayList<>(0);
    Choices choices = new Choices();
    do {
      ObjectRun run = new ObjectRun(this).replay(from.sequence);
      CallResult result =
          from.replays
              ? results.attemptOnTrust(run, from.sequence, move, choices)
              : results.attempt(run, from.sequence, move, choices);
      boolean readClock = run.readClock();
      run.close();
      from.replays = result.status() != CallStatus.DIVERGED;
      requireNothingLearnt();
      Attempt attempt = new Attempt(move, choices.branch(), action, result);
      if (found.size() == Domains.MAX_COMBINATIONS) {
        Occurrence tooMany =
            new Occurrence.Unmodelled(
                0,
                "one step can go in over " + Text.number(found.size()) + " ways",
                "List fewer results for the environment's methods with .values(…).",
                spec().location);
        return List.of(new Attempt(move, attempt.branch(), action, CallResults.stopped(tooMany)));
      } else if (run.hasObject() || result.status() == CallStatus.STOPPED) {
        found.add(attempt);
      }
      if (readClock && from.sequence != null && result.view() != null) {
        readers.add(attempt);
      }
    } while (choices.advance()
        && found.stream().noneMatch(one -> one.result().status() == CallStatus.STOPPED));
    List<Attempt> kept =
        found.size() > 1 ? new EarlyAnswers(this, from.sequence).without(found) : found;
    if (!readers.isEmpty() && !isNeedlessVariant(from, move, kept)) {
      readers.forEach(attempt -> probe(from.sequence(), attempt));
    }
    return kept;
  }

  private void probe(CallSequence sequence, @Nullable Attempt attempt) {
    int earlier = probes.merge(attempt == null ? "" : Text.of(attempt.action()), 1, Integer::sum);
    new ClockProbe(this, sequence, attempt)
        .run(earlier <= THOROUGH_PROBES || Integer.bitCount(earlier) == 1);
  }

  /**
   * Whether {@code move} is a variant of a failure that goes just as an earlier failure of that
   * stage does.
   */
  static boolean isNeedlessVariant(Reached from, Move move, List<Attempt> attempts) {
    if (!(move instanceof Move.Settle settle)
        || !from.sequence().view().work().offerOf(move).variant()) {
      return false;
    }
    return from.sequence().view().work().offers.stream()
        .filter(
            offer ->
                offer.move() instanceof Move.Settle other
                    && other.index() == settle.index()
                    && other.way() < settle.way())
        .filter(offer -> ((Input.Completion) offer.input()).outcome() instanceof Outcome.Threw)
        .map(offer -> Objects.requireNonNullElse(from.attempts(offer.move()), List.<Attempt>of()))
        .anyMatch(
            earlier ->
                earlier.size() == attempts.size()
                    && IntStream.range(0, earlier.size())
                        .allMatch(i -> earlier.get(i).result().matches(attempts.get(i).result())));
  }

  /** Adds where the attempt leads, and returns it with the view that is kept of that. */
  @SuppressWarnings("ReferenceEquality") // The attempt that first led there has that view already.
  private Attempt withKeptView(Reached from, Attempt attempt) {
    CallResult result = attempt.result();
    if (result.view() == null || !isFollowed(from, result)) {
      return attempt;
    }
    CallSequence first = reach(from, attempt).sequence();
    return first.last == attempt
        ? attempt
        : new Attempt(
            attempt.move(),
            attempt.branch(),
            attempt.action(),
            new CallResult(result.status(), first.view(), result.thrown(), result.effects()));
  }

  /** Where an attempt leads, which is added if it is new. */
  private Reached reach(Reached from, Attempt attempt) {
    ObjectView view = Objects.requireNonNull(attempt.result().view());
    Reached target = reached.get(view);
    if (target == null) {
      target = new Reached(new CallSequence(from.sequence, attempt), numbered.size());
      numbered.add(target);
      reached.put(view, target);

      if (assumptions != null) {
        probeConditions(target.sequence());
      }
    }
    return target;
  }

  /** Whether the search goes on from the object as the move left it. */
  boolean isFollowed(Reached from, CallResult result) {
    return switch (result.status()) {
      case ACCEPTED -> true;
      case DIRTY ->
          modelling.followsObjectsFully() && from.sequence().dirtyRefusals < MAX_DIRTY_REFUSALS;
      // An answer or a task that has failed is over all the same.
      case FAILED -> assumptions != null && result.view() != null && !result.isMismatch();
      default -> false;
    };
  }

  /**
   * An invariant may ask the object something, such as {@code isExpired()}, that reads the clock.
   */
  private void probeConditions(CallSequence sequence) {
    if (feature.hasClock()) {
      boolean readClock;
      try (ObjectRun run = new ObjectRun(this).replay(sequence)) {
        run.forgetClockReadings();
        LiveConditions.looks(spec(), run);
        readClock = run.readClock();
      }
      if (readClock) {
        probe(sequence, null);
      }
    }
  }
}
