package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.environment.Choices;
import dev.statecheck.checker.internal.environment.ObjectCode;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.semantics.objects.CallResult.CallStatus;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.step.finding.Remarks;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Location;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Checks that an object's calls depend only on its observed state, shortest sequences first. The
 * sequence that first reached a state must give the same results when replayed. So must other
 * sequences that reach it: all that are one call longer than a first sequence, and longer ones for
 * as long as they lead to objects whose fields differ.
 */
public final class HiddenStateSearch {
  /** The most other sequences to try that lead to new field values, and as many that do not. */
  private static final int MAX_SEQUENCES = 10_000;

  /** A random result can repeat by chance, so the first calls are replayed many times. */
  private static final int THOROUGH_CALLS = 128;

  private static final int THOROUGH_REPEATS = 20;

  /** A step in an environment costs many plain calls, and its graph has more of them. */
  private static final int LESS_IN_A_WORLD = 8;

  /** An unfinished search is no pass anyway; this only looks for the reason. */
  private static final int SEQUENCES_IF_UNFINISHED = 200;

  private final ObjectGraph graph;
  private final StateReader reader;
  private final Semantics semantics;
  private final boolean whole;
  private final ArrayDeque<CallSequence> waiting = new ArrayDeque<>();
  private final Map<Reached, SameStateObjects> objectsByState = new HashMap<>();
  private final Map<FindingKey, FindingData> findings = new LinkedHashMap<>();
  private final Set<String> unfinishedFields = new TreeSet<>();
  private final Map<String, String> unreadableFields = new TreeMap<>();
  private final Set<Gap> stops = new LinkedHashSet<>();
  private final Set<Class<?>> classes = new HashSet<>();
  private Set<String> unstableFields = Set.of();
  private final int less;

  /** The sequence of the last move, whose replay has been checked. */
  private @Nullable CallSequence replayed;

  /** A class that has no field besides those in the state, so that there is nothing to compare. */
  private @Nullable Class<?> wholeInState;

  private int repeated;
  private int withNewFields;
  private int withKnownFields;

  public HiddenStateSearch(Semantics semantics, boolean whole) {
    this.graph = ObjectSteps.of(semantics).graph;
    this.reader = graph.feature.reader;
    this.semantics = semantics;
    this.whole = whole;
    this.less = graph.feature.objectUnderTest.hasWorld() ? LESS_IN_A_WORLD : 1;
  }

  public Remarks run(Duration timeout) {
    long began = System.nanoTime();
    graph.attempts(graph.beforeStart, Move.CREATE).forEach(this::begin);
    int left = whole ? Integer.MAX_VALUE : SEQUENCES_IF_UNFINISHED;
    while (!waiting.isEmpty()
        && left-- > 0
        && System.nanoTime() - began < TimeUnit.NANOSECONDS.convert(timeout)) {
      CallSequence sequence = waiting.remove();
      Reached reached = Objects.requireNonNull(graph.targetOf(sequence.last));
      for (List<Attempt> attempts : graph.tried(reached)) {
        if (!tryAll(reached, sequence, attempts)) {
          waiting.clear();
          break;
        }
      }
    }
    graph.requireNothingLearnt();
    return remarks();
  }

  private void begin(Attempt creation) {
    Reached reached = graph.targetOf(creation);
    if (reached == null) {
      return;
    }
    CallSequence start = reached.sequence();
    for (int i = 0; i < THOROUGH_REPEATS; i++) {
      CallResult diverged =
          on(start, run -> Optional.ofNullable(graph.results.diverged(run, start))).orElse(null);
      if (diverged != null) {
        report(ObjectFindings.diverged(start, diverged), start, diverged);
        return;
      }
    }
    // An id or a time stamp would make every object look new.
    unstableFields = Set.copyOf(differences(start, start));
    try (ObjectRun fresh = replay(start)) {
      classes.add(fresh.object().getClass());
      classes.addAll(FieldValues.of(fresh, reader::ignores, reader::ignores, false).classes());
      objectsIn(reached).offer(fieldsOf(fresh, false));
    }
    waiting.add(start);
  }

  /** Returns false if not even the same calls act alike, after which nothing else can be judged. */
  private boolean tryAll(Reached reached, CallSequence sequence, List<Attempt> attempts) {
    for (Attempt attempt : attempts) {
      if (attempt.result().status() != CallStatus.STOPPED
          && !ObjectGraph.isNeedlessVariant(reached, attempt.move(), attempts)
          && !tryMove(reached, sequence, attempt)) {
        return false;
      }
    }
    return true;
  }

  @SuppressWarnings("ReferenceEquality") // A configuration has one sequence of its own.
  private boolean tryMove(Reached reached, CallSequence sequence, Attempt attempt) {
    CallResult usual = attempt.result();

    boolean own = sequence == reached.sequence;
    CallResult result;
    int repeats = own && repeated++ < THOROUGH_CALLS / less ? THOROUGH_REPEATS : 1;
    boolean trusted = repeats == 1 && sequence == replayed;
    replayed = sequence;
    do {
      try (ObjectRun run = replay(sequence)) {
        Choices branch = Choices.repeating(attempt.branch());
        result =
            trusted
                ? graph.results.attemptOnTrust(run, sequence, attempt.move(), branch)
                : graph.results.attempt(run, sequence, attempt.move(), branch);

        if (repeats == 1
            && result.matches(usual)
            && (result.status() == CallStatus.REFUSED || graph.isFollowed(reached, usual))) {
          graph.requireNothingLearnt();
          follow(reached, sequence, attempt, run);
        }
      }
    } while (--repeats > 0 && result.matches(usual));
    graph.requireNothingLearnt();
    CallResult diverged = usual.status() == CallStatus.DIVERGED ? usual : result;
    if (diverged.status() == CallStatus.DIVERGED) {
      requireHarmlessReading(sequence);
      report(ObjectFindings.diverged(sequence, diverged), sequence, diverged);
      return false;
    } else if (result.status() == CallStatus.STOPPED) {
      Occurrence.Unmodelled stop = (Occurrence.Unmodelled) result.effects().occurrences().get(0);
      stops.add(new Gap(stop.reason(), stop.help(), stop.location()));
    } else if (!result.matches(usual) && own) {
      requireHarmlessReading(sequence);
      report(
          ObjectFindings.differentResults(sequence, attempt.action(), usual, result).finding(),
          new CallSequence(sequence, attempt),
          result);
      return false;
    } else if (!result.matches(usual)) {
      reportDifference(reached.sequence(), sequence, attempt, result);
    }
    return true;
  }

  /**
   * Replays also differ if the spec's own function changes the object, and then no finding can be
   * trusted.
   */
  private void requireHarmlessReading(CallSequence sequence) {
    if (graph.hasEnvironment() && on(sequence, graph.results::readingChangesWork)) {
      throw new SpecException(
          "Reading the state of '%s' %s changes its callbacks. Let the function of .observing(…) only look: ask a future isDone(), isCompletedExceptionally() or getNow(…), and chain nothing on it."
              .formatted(semantics.spec().name(), sequence));
    }
  }

  private void reportDifference(
      CallSequence first, CallSequence other, Attempt attempt, CallResult result) {
    if (result.isMismatch()) {
      report(
          ObjectFindings.about(other.view(), attempt.action(), result, true).finding(),
          new CallSequence(other, attempt),
          result);
      return;
    }
    List<String> fields = differences(other, first);
    // Two objects that are only at different moments between the same deadlines are taken as one.
    if (!fields.isEmpty() || !graph.feature.timing.clockMoves()) {
      report(
          ObjectFindings.dependsOnHiddenState(
              first, attempt.result(), other, result, attempt.action(), fields),
          new CallSequence(other, attempt),
          result);
    }
  }

  @SuppressWarnings("ReferenceEquality") // Both come from one table of attempts.
  private void follow(Reached from, CallSequence sequence, Attempt attempt, ObjectRun run) {
    Reached target = graph.targetOf(from, attempt);
    if (target == null || !target.isExpanded) {
      // It lies past a bound.
      return;
    }
    SameStateObjects.Novelty novelty = offer(target, run);
    if (target.sequence().before == sequence && target.sequence().last == attempt) {
      waiting.add(target.sequence());
    } else if (novelty == SameStateObjects.Novelty.NEW && withNewFields < MAX_SEQUENCES) {
      withNewFields++;
      waiting.add(new CallSequence(sequence, attempt));
    } else {
      if (novelty != SameStateObjects.Novelty.KNOWN) {
        unfinishedFields.addAll(objectsIn(target).varying());
      }
      // Static fields are not read.
      if (sequence == from.sequence && withKnownFields < MAX_SEQUENCES / (less * less)) {
        withKnownFields++;
        waiting.add(new CallSequence(sequence, attempt));
      }
    }
  }

  private SameStateObjects.Novelty offer(Reached target, ObjectRun run) {
    if (run.object().getClass() == wholeInState) {
      return SameStateObjects.Novelty.KNOWN;
    }
    FieldValues fields = fieldsOf(run, false);
    if (fields.fields().isEmpty()) {
      wholeInState = run.object().getClass();
    }
    unreadableFields.putAll(fields.unreadable());
    SameStateObjects.Novelty novelty = objectsIn(target).offer(fields);
    if (novelty == SameStateObjects.Novelty.NEW) {
      classes.addAll(fields.classes());
    }
    return novelty;
  }

  private void report(FindingData finding, CallSequence sequence, CallResult last) {
    findings.computeIfAbsent(
        finding.key(), key -> ObjectTrace.of(semantics, finding, sequence, last));
  }

  private SameStateObjects objectsIn(Reached reached) {
    return objectsByState.computeIfAbsent(reached, unused -> new SameStateObjects());
  }

  private ObjectRun replay(CallSequence sequence) {
    return new ObjectRun(graph).replay(sequence);
  }

  private <T> T on(CallSequence sequence, Function<ObjectRun, T> question) {
    try (ObjectRun run = replay(sequence)) {
      return question.apply(run);
    }
  }

  private List<String> differences(CallSequence one, CallSequence other) {
    return on(one, run -> fieldsOf(run, true)).differences(on(other, run -> fieldsOf(run, true)));
  }

  private FieldValues fieldsOf(ObjectRun run, boolean all) {
    return FieldValues.of(
        run,
        field -> (!all && reader.covers(field)) || unstableFields.contains(field.getName()),
        reader::ignores,
        graph.feature.timing.clockMoves());
  }

  /**
   * A field that the spec asked for, and that neither it nor this search could follow, may decide
   * anything.
   */
  private List<Gap> unreadFields() {
    List<Gap> gaps = new ArrayList<>();
    for (String field : reader.partlyRead()) {
      String why =
          unreadableFields.containsKey(field)
              ? "holds " + unreadableFields.get(field)
              : unfinishedFields.contains(field)
                  ? "takes more values than were tried"
                  : unstableFields.contains(field) ? "differs between two new objects" : null;
      if (why != null) {
        gaps.add(
            new Gap(
                "what the object does may hang on its field %s, which is not read and %s"
                    .formatted(field, why),
                "if it decides nothing, leave it out with .readingFieldsExcept(\"%s\"); otherwise put what matters of it in the state with .observing(…)"
                    .formatted(field),
                semantics.spec().location));
      }
    }
    return gaps;
  }

  private Remarks remarks() {
    List<Gap> gaps = new ArrayList<>(stops);
    List<String> bounds = new ArrayList<>();
    List<String> notes = new ArrayList<>(reader.notes());
    SpecModel spec = semantics.spec();
    ObjectCode code =
        new ObjectCode(
            spec.location.className(),
            graph.feature.objectUnderTest.loader(),
            classes,
            graph.systemClockReadings);
    gaps.addAll(graph.gaps);
    gaps.addAll(code.gaps());
    code.assumption().ifPresent(graph::assume);
    if (!findings.isEmpty()) {
      gaps.add(
          new Gap(
              "with hidden state the graph is not all that the object can do",
              "fix that first; the rules on dead ends and on what never happens wait for it",
              Location.UNKNOWN));
    } else if (whole && !waiting.isEmpty()) {
      gaps.add(
          new Gap(
              "ran out of time while looking for hidden state",
              "add a .bound(…) to the spec, or raise --timeout",
              semantics.spec().location));
    } else if (whole) {
      String ways = Text.count(withNewFields + withKnownFields, "other way");
      notes.add("no hidden state on " + ways + " into its states");
    }
    if (findings.isEmpty() && whole) {
      gaps.addAll(unreadFields());
    }
    if (findings.isEmpty() && !unfinishedFields.isEmpty()) {
      String fields = String.join(", ", unfinishedFields);
      bounds.add("outside the state, and tried with only some of their values: " + fields);
    }
    return new Remarks(List.copyOf(findings.values()), gaps, bounds, notes);
  }
}
