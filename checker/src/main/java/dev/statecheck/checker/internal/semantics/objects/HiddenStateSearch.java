package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.semantics.objects.CallResult.CallStatus;
import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.step.finding.Remarks;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Location;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;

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

  /** An unfinished search is no pass anyway; this only looks for the reason. */
  private static final int SEQUENCES_IF_UNFINISHED = 200;

  private final ObjectFeature feature;
  private final Semantics semantics;
  private final boolean whole;
  private final ArrayDeque<CallSequence> waiting = new ArrayDeque<>();
  private final Map<ObjectFeature.ObservedState, SameStateObjects> objectsByState = new HashMap<>();
  private final Map<FindingKey, FindingData> findings = new LinkedHashMap<>();
  private final Set<String> unfinishedFields = new TreeSet<>();
  private Set<String> unstableFields = Set.of();
  private int repeated;
  private int withNewFields;
  private int withKnownFields;

  public HiddenStateSearch(ObjectFeature feature, Semantics semantics, boolean whole) {
    this.feature = feature;
    this.semantics = semantics;
    this.whole = whole;
  }

  public Remarks run(Duration timeout) {
    long began = System.nanoTime();
    begin();
    int left = whole ? Integer.MAX_VALUE : SEQUENCES_IF_UNFINISHED;
    while (!waiting.isEmpty()
        && left-- > 0
        && System.nanoTime() - began < TimeUnit.NANOSECONDS.convert(timeout)) {
      CallSequence sequence = waiting.remove();
      ObjectFeature.ObservedState observed = feature.observedAs(sequence.state);
      for (ObjectFeature.Attempt attempt : observed.attempts()) {
        if (!tryCall(observed, sequence, attempt)) {
          waiting.clear();
          break;
        }
      }
    }
    return remarks();
  }

  private void begin() {
    CallSequence start = feature.start.sequence;
    for (int i = 0; i < THOROUGH_REPEATS; i++) {
      CallResult diverged = feature.diverged(feature.replay(start), start);
      if (diverged != null) {
        report(ObjectFindings.diverged(start, diverged.state()), start.calls(), diverged);
        return;
      }
    }
    // An id or a time stamp would make every object look new.
    unstableFields = Set.copyOf(fieldsAfter(start).differences(fieldsAfter(start)));
    objectsIn(feature.start).offer(fieldsAfter(start));
    waiting.add(start);
  }

  /** Returns false if not even the same calls act alike, after which nothing else can be judged. */
  @SuppressWarnings("ReferenceEquality") // A state has one sequence of its own.
  private boolean tryCall(
      ObjectFeature.ObservedState observed, CallSequence sequence, ObjectFeature.Attempt attempt) {
    Object call = attempt.call();
    CallResult usual = attempt.result();
    boolean own = sequence == observed.sequence;
    Object object;
    CallResult result;
    int repeats = own && repeated++ < THOROUGH_CALLS ? THOROUGH_REPEATS : 1;
    do {
      object = feature.replay(sequence);
      result = feature.attempt(object, sequence, call);
    } while (--repeats > 0 && result.matches(usual));

    List<Object> calls = new ArrayList<>(sequence.calls());
    calls.add(call);
    CallResult diverged = usual.status() == CallStatus.DIVERGED ? usual : result;
    if (diverged.status() == CallStatus.DIVERGED) {
      report(ObjectFindings.diverged(sequence, diverged.state()), sequence.calls(), diverged);
      return false;
    } else if (!result.matches(usual) && own) {
      report(
          ObjectFindings.differentResults(sequence, call, usual, result).finding(), calls, result);
      return false;
    } else if (!result.matches(usual)) {
      List<String> fields = fieldsAfter(sequence).differences(fieldsAfter(observed.sequence));
      report(
          ObjectFindings.dependsOnHiddenState(
              observed.sequence, usual, sequence, result, call, fields),
          calls,
          result);
    } else if (result.status() == CallStatus.ACCEPTED || result.status() == CallStatus.REFUSED) {
      follow(sequence, own, call, Objects.requireNonNull(usual.state()), object);
    }
    return true;
  }

  private void follow(
      CallSequence sequence, boolean own, Object call, Object state, Object object) {
    ObjectFeature.ObservedState target = feature.observedAs(state);
    if (target.attempts().isEmpty()) {
      // It lies past a bound.
      return;
    }
    SameStateObjects known = objectsIn(target);
    SameStateObjects.Novelty novelty = known.offer(FieldValues.of(object, unstableFields));
    if (target.sequence.continues(sequence, call)) {
      waiting.add(target.sequence);
    } else if (novelty == SameStateObjects.Novelty.NEW && withNewFields < MAX_SEQUENCES) {
      withNewFields++;
      waiting.add(sequence.then(call, target.sequence.state));
    } else {
      if (novelty != SameStateObjects.Novelty.KNOWN) {
        unfinishedFields.addAll(known.varying());
      }
      // Reflection sees neither static fields nor the inside of the JDK's objects.
      if (own && withKnownFields < MAX_SEQUENCES) {
        withKnownFields++;
        waiting.add(sequence.then(call, target.sequence.state));
      }
    }
  }

  private void report(FindingData finding, List<Object> calls, CallResult last) {
    findings.computeIfAbsent(finding.key(), key -> ObjectTrace.of(semantics, finding, calls, last));
  }

  private SameStateObjects objectsIn(ObjectFeature.ObservedState observed) {
    return objectsByState.computeIfAbsent(observed, unused -> new SameStateObjects());
  }

  private FieldValues fieldsAfter(CallSequence sequence) {
    return FieldValues.of(feature.replay(sequence), unstableFields);
  }

  private Remarks remarks() {
    List<Gap> gaps = new ArrayList<>();
    List<String> bounds = new ArrayList<>();
    List<String> notes = new ArrayList<>(feature.notes.get());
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
    if (findings.isEmpty() && !unfinishedFields.isEmpty()) {
      String fields = String.join(", ", unfinishedFields);
      bounds.add("outside the state, and tried with only some of their values: " + fields);
    }
    return new Remarks(List.copyOf(findings.values()), gaps, bounds, notes);
  }
}
