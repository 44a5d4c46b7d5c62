package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.environment.Assumptions;
import dev.statecheck.checker.internal.environment.Choices;
import dev.statecheck.checker.internal.environment.ObjectCode;
import dev.statecheck.checker.internal.environment.ObjectEnvironment;
import dev.statecheck.checker.internal.environment.PendingWork;
import dev.statecheck.checker.internal.semantics.objects.CallResult.CallStatus;
import dev.statecheck.checker.internal.spec.CallRule;
import dev.statecheck.checker.internal.spec.Liveness;
import dev.statecheck.checker.internal.spec.Modelling;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Outcome;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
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
import java.util.stream.Stream;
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

  /** A configuration, and the moves tried there. */
  static final class Reached {
    final @Nullable CallSequence sequence;
    final Map<Move, List<Attempt>> attempts = new LinkedHashMap<>();

    /** Whether a replay of its sequence has been seen to lead here. */
    boolean replays;

    Reached(@Nullable CallSequence sequence) {
      this.sequence = sequence;
    }

    CallSequence sequence() {
      return Objects.requireNonNull(sequence);
    }
  }

  final ObjectFeature feature;
  final Modelling modelling;

  /** Where there is no object yet. */
  final Reached beforeStart = new Reached(null);

  final Map<List<@Nullable Object>, ObjectWork> works = new HashMap<>();
  final Map<Object, Task> tasks;
  final Set<Gap> gaps = new LinkedHashSet<>();
  final SortedSet<String> assumed = new TreeSet<>();
  final Set<ObjectCode.Line> systemClockReadings = new HashSet<>();

  private final @Nullable Assumptions assumptions;
  private final Map<ObjectView, Reached> reached = new HashMap<>();

  /** The first configuration of each state, by its exact identity and also by {@code equals}. */
  private final Map<Object, Reached> byState = new HashMap<>();

  private final int version;

  /** How often each action has been probed for deadlines. */
  private final Map<String, Integer> probes = new HashMap<>();

  /** {@code assumptions} is null for an object that has no environment. */
  ObjectGraph(ObjectFeature feature, @Nullable Assumptions assumptions, Modelling modelling) {
    this.feature = feature;
    this.assumptions = assumptions;
    this.modelling = modelling;
    this.tasks = feature.tasks;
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

  @Nullable ObjectEnvironment newEnvironment(ObjectRun run) {
    return assumptions == null ? null : new ObjectEnvironment(assumptions, run);
  }

  /** Null if no known sequence leads there. Work that is not known stands for any. */
  synchronized @Nullable Reached find(Object state, ObjectWork work) {
    ObjectView view = new ObjectView(state, work);
    Reached found = reached.get(view);
    found = found != null ? found : byState.get(view.key());
    return found != null ? found : byState.get(Identity.of(state));
  }

  /** Where an attempt leads; null if it is not followed. */
  synchronized @Nullable Reached targetOf(Attempt attempt) {
    return attempt.result().view() == null ? null : reached.get(attempt.result().view());
  }

  /** Each way in which {@code move} goes. */
  synchronized List<Attempt> attempts(Reached from, Move move) {
    List<Attempt> known = from.attempts.get(move);
    if (known == null) {
      known = explore(from, move).stream().map(attempt -> keep(from, attempt)).toList();
      from.attempts.put(move, known);
      requireNothingLearnt();
    }
    return known;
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
            ? perform.call()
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
              ? attemptOnTrust(run, from.sequence, move, choices)
              : attempt(run, from.sequence, move, choices);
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
        return List.of(new Attempt(move, attempt.branch(), action, stopped(tooMany)));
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
        .map(offer -> from.attempts.getOrDefault(offer.move(), List.of()))
        .anyMatch(
            earlier ->
                earlier.size() == attempts.size()
                    && IntStream.range(0, earlier.size())
                        .allMatch(i -> earlier.get(i).result().matches(attempts.get(i).result())));
  }

  /** Adds where the attempt leads, and returns it with the view that is kept of that. */
  private Attempt keep(Reached from, Attempt attempt) {
    CallResult result = attempt.result();
    ObjectView view = result.view();
    if (view == null || !isFollowed(from, result)) {
      return attempt;
    }
    Reached target = reached.get(view);
    if (target != null) {
      return new Attempt(
          attempt.move(),
          attempt.branch(),
          attempt.action(),
          new CallResult(
              result.status(), target.sequence().view(), result.thrown(), result.effects()));
    }
    target = new Reached(new CallSequence(from.sequence, attempt));
    reached.put(view, target);
    byState.putIfAbsent(view.key(), target);
    byState.putIfAbsent(Identity.of(view.state()), target);
    if (assumptions != null) {
      probeConditions(target.sequence());
    }
    return attempt;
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
        looks(run);
        readClock = run.readClock();
      }
      if (readClock) {
        probe(sequence, null);
      }
    }
  }

  /** The state of a live object, and what each of the spec's conditions makes of it. */
  List<Object> looks(ObjectRun run) {
    List<Object> answers = new ArrayList<>();
    try {
      Object state = run.state();
      answers.add(state);
      ObjectFeature.showing(
          run.object(),
          () -> {
            Stream.of(spec().invariants, spec().reachable, spec().terminal, spec().bounds)
                .flatMap(List::stream)
                .forEach(condition -> answers.add(condition.holds(state)));
            for (Liveness property : spec().liveness) {
              answers.add(
                  property instanceof Liveness.MonitorSettles || property.isMet(state, List.of()));
              answers.add(property instanceof Liveness.LeadsTo leadsTo && leadsTo.p().holds(state));
            }
            return answers;
          });
    } catch (RuntimeException | AssertionError metAgainByTheSearch) {
      answers.add(metAgainByTheSearch.getClass());
    }
    return answers;
  }

  /**
   * The names of the {@code callsOnlyWhen} conditions on {@code call} that do not hold right now.
   */
  Set<String> unmetConditions(ObjectRun run, EnvCall call) {
    Set<String> unmet = new HashSet<>();
    for (CallRule rule : run.hasObject() ? spec().callRules : List.<CallRule>of()) {
      if (rule instanceof CallRule.OnlyWhen when
          && spec().names(rule.method(), call.key())
          && !ObjectFeature.showing(run.object(), () -> when.allowed().holds(run.state()))) {
        unmet.add(when.allowed().name());
      }
    }
    return unmet;
  }

  /** How {@code run} differs from where {@code sequence} should have left it; null if in no way. */
  @Nullable CallResult diverged(ObjectRun run, CallSequence sequence) {
    ObjectView view = observe(run, CallStatus.DIVERGED, null, null).view();
    return sequence.view().looksLike(view)
        ? null
        : new CallResult(CallStatus.DIVERGED, view, null, StepRecord.NONE);
  }

  /** Replays {@code sequence} on a new object, takes a move there, and closes it. */
  CallResult attempt(CallSequence sequence, Move move, Choices choices) {
    try (ObjectRun run = new ObjectRun(this).replay(sequence)) {
      return attempt(run, sequence, move, choices);
    }
  }

  /** Takes a move on {@code run}, on which {@code sequence} has been replayed. */
  CallResult attempt(ObjectRun run, @Nullable CallSequence sequence, Move move, Choices choices) {
    CallResult diverged = sequence == null ? null : diverged(run, sequence);
    return diverged != null ? diverged : attemptOnTrust(run, sequence, move, choices);
  }

  /**
   * As {@link #attempt}, without reading the object first to see that the replay went as it should.
   */
  CallResult attemptOnTrust(
      ObjectRun run, @Nullable CallSequence sequence, Move move, Choices choices) {
    List<PendingWork> before = List.copyOf(run.pending());
    LostExceptions lost =
        run.environment == null
            ? null
            : new LostExceptions(
                run.environment,
                run.hasObject() ? new WorkReader(this, run).code : new HeapReader(false));
    run.forgetClockReadings();
    Throwable thrown = run.record(move, choices);
    if (run.stopped() != null) {
      return stopped(run.stopped());
    } else if (!run.hasObject()) {
      return new CallResult(CallStatus.FAILED, null, thrown, StepRecord.NONE);
    }
    boolean isCall = move instanceof Move.Perform && thrown != null;
    thrown = thrown == null && lost != null ? lost.find(feature.objectUnderTest.loader()) : thrown;
    boolean refused = thrown != null && feature.objectUnderTest.isRefusal(thrown);
    if (thrown == null || (refused && !isCall)) {
      return observe(run, CallStatus.ACCEPTED, null, before);
    }
    CallResult left = observe(run, refused ? CallStatus.DIRTY : CallStatus.FAILED, thrown, before);
    if (!refused) {
      return left.status() == CallStatus.UNREADABLE
          ? new CallResult(CallStatus.FAILED, null, thrown, StepRecord.NONE)
          : left;
    }
    ObjectView was = Objects.requireNonNull(sequence).view();
    return was.looksLike(left.view())
        ? new CallResult(CallStatus.REFUSED, was, thrown, left.effects())
        : left;
  }

  private static CallResult stopped(Occurrence why) {
    return new CallResult(
        CallStatus.STOPPED, null, null, new StepRecord(List.of(why), List.of(), List.of()));
  }

  /**
   * {@code before} is what was pending as the last move began; null if that move is of no interest.
   */
  private CallResult observe(
      ObjectRun run,
      CallStatus status,
      @Nullable Throwable thrown,
      @Nullable List<PendingWork> before) {
    Object state;
    try {
      state = Objects.requireNonNull(run.state(), "the observed state is null");
    } catch (SpecException | Identity.TooLarge e) {
      throw e;
    } catch (RuntimeException | AssertionError e) {
      return new CallResult(CallStatus.UNREADABLE, null, e, StepRecord.NONE);
    }
    if (run.environment == null) {
      return new CallResult(
          status, new ObjectView(state, ObjectWork.NONE), thrown, StepRecord.NONE);
    }
    WorkReader work = new WorkReader(this, run);
    if (work.code.unreadable() != null) {
      return stopped(
          new Occurrence.Unmodelled(
              0,
              "a callback or task of the object holds "
                  + work.code.unreadable()
                  + ", which the checker cannot read",
              "Let it capture only the values that it needs, or keep that in a field of the object.",
              spec().location));
    }
    Object shown = Objects.requireNonNull(feature.timing.shown(state, "the state", run.now()));
    return new CallResult(
        status,
        new ObjectView(shown, work.work()),
        thrown,
        before == null ? StepRecord.NONE : work.record(before));
  }
}
