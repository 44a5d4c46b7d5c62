package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.internal.semantics.Semantics;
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

/**
 * Holds the graph against the object, shortest trails first. Each state's own trail must give the
 * same replies again, and so must every other way in: all that are one call off those trails, and
 * longer ones for as long as they lead to objects whose fields differ.
 */
public final class HiddenStateSearch {
  /** The most ways in to try, of those that show new fields and again of those that do not. */
  private static final int MAX_WAYS = 10_000;

  /** A coin toss agrees with itself half the time, so the first replies are asked for often. */
  private static final int THOROUGH_CALLS = 128;

  private static final int THOROUGH_REPEATS = 20;

  /** An unfinished search is no pass anyway; this only looks for the reason. */
  private static final int WAYS_IF_UNFINISHED = 200;

  private final ObjectFeature replays;
  private final Semantics semantics;
  private final boolean whole;
  private final ArrayDeque<CallSequence> waiting = new ArrayDeque<>();
  private final Map<ObjectFeature.Place, SameStateObjects> variants = new HashMap<>();
  private final Map<FindingKey, FindingData> findings = new LinkedHashMap<>();
  private final Set<String> unfinishedFields = new TreeSet<>();
  private Set<String> noise = Set.of();
  private int repeated;
  private int novel;
  private int alike;

  public HiddenStateSearch(ObjectFeature replays, Semantics semantics, boolean whole) {
    this.replays = replays;
    this.semantics = semantics;
    this.whole = whole;
  }

  public Remarks run(Duration timeout) {
    long began = System.nanoTime();
    begin();
    int left = whole ? Integer.MAX_VALUE : WAYS_IF_UNFINISHED;
    while (!waiting.isEmpty() && left-- > 0 && System.nanoTime() - began < timeout.toNanos()) {
      CallSequence sequence = waiting.remove();
      ObjectFeature.Place place = replays.placeOf(sequence.state);
      for (ObjectFeature.Attempt attempt : place.attempts()) {
        if (!probe(place, sequence, attempt)) {
          waiting.clear();
          break;
        }
      }
    }
    return new Remarks(List.copyOf(findings.values()), gaps(), bounds(), notes());
  }

  private void begin() {
    CallSequence start = replays.start.sequence;
    for (int i = 0; i < THOROUGH_REPEATS; i++) {
      CallResult astray = replays.astray(replays.replay(start), start);
      if (astray != null) {
        report(ObjectFindings.astray(start, astray.state()), start.calls(), astray);
        return;
      }
    }
    // An id or a time stamp would make every object look new.
    noise = Set.copyOf(fingerprint(start).differences(fingerprint(start)));
    variantsOf(replays.start).offer(fingerprint(start));
    waiting.add(start);
  }

  /** Returns false if not even the same calls act alike, after which nothing else can be judged. */
  @SuppressWarnings("ReferenceEquality") // A place has one trail of its own.
  private boolean probe(
      ObjectFeature.Place place, CallSequence sequence, ObjectFeature.Attempt attempt) {
    Object call = attempt.call();
    CallResult usual = attempt.reply();
    boolean own = sequence == place.sequence;
    Object object;
    CallResult reply;
    int repeats = own && repeated++ < THOROUGH_CALLS ? THOROUGH_REPEATS : 1;
    do {
      object = replays.replay(sequence);
      reply = replays.attempt(object, sequence, call);
    } while (--repeats > 0 && reply.isLike(usual));

    List<Object> calls = new ArrayList<>(sequence.calls());
    calls.add(call);
    if (usual.sort() == CallResult.Sort.ASTRAY || reply.sort() == CallResult.Sort.ASTRAY) {
      CallResult astray = usual.sort() == CallResult.Sort.ASTRAY ? usual : reply;
      report(ObjectFindings.astray(sequence, astray.state()), sequence.calls(), astray);
      return false;
    } else if (!reply.isLike(usual) && own) {
      report(ObjectFindings.twoWays(sequence, call, usual, reply).finding(), calls, reply);
      return false;
    } else if (!reply.isLike(usual)) {
      List<String> fields = fingerprint(sequence).differences(fingerprint(place.sequence));
      report(
          ObjectFindings.twoSequences(place.sequence, usual, sequence, reply, call, fields),
          calls,
          reply);
    } else if (reply.sort() == CallResult.Sort.ACCEPTED
        || reply.sort() == CallResult.Sort.REFUSED) {
      follow(sequence, own, call, replays.placeOf(Objects.requireNonNull(usual.state())), object);
    }
    return true;
  }

  private void follow(
      CallSequence sequence, boolean own, Object call, ObjectFeature.Place target, Object object) {
    if (target.attempts().isEmpty()) {
      // It lies past a bound.
      return;
    }
    SameStateObjects known = variantsOf(target);
    SameStateObjects.Novelty novelty = known.offer(FieldValues.of(object, noise));
    if (target.sequence.continues(sequence, call)) {
      waiting.add(target.sequence);
    } else if (novelty == SameStateObjects.Novelty.NEW && novel < MAX_WAYS) {
      novel++;
      waiting.add(sequence.then(call, target.sequence.state));
    } else {
      if (novelty != SameStateObjects.Novelty.KNOWN) {
        unfinishedFields.addAll(known.varying());
      }
      // Reflection sees neither static fields nor the inside of the JDK's objects.
      if (own && alike < MAX_WAYS) {
        alike++;
        waiting.add(sequence.then(call, target.sequence.state));
      }
    }
  }

  private void report(FindingData finding, List<Object> calls, CallResult last) {
    findings.computeIfAbsent(finding.key(), key -> ObjectTrace.of(semantics, finding, calls, last));
  }

  private SameStateObjects variantsOf(ObjectFeature.Place place) {
    return variants.computeIfAbsent(place, unused -> new SameStateObjects());
  }

  private FieldValues fingerprint(CallSequence sequence) {
    return FieldValues.of(replays.replay(sequence), noise);
  }

  private List<Gap> gaps() {
    if (!findings.isEmpty()) {
      return List.of(
          new Gap(
              "with hidden state the graph is not all that the object can do",
              "fix that first; the rules on dead ends and on what never happens wait for it",
              Location.UNKNOWN));
    }
    return whole && !waiting.isEmpty()
        ? List.of(
            new Gap(
                "ran out of time while looking for hidden state",
                "add a .bound(…) to the spec, or raise --timeout",
                semantics.spec().location))
        : List.of();
  }

  private List<String> bounds() {
    return unfinishedFields.isEmpty() || !findings.isEmpty()
        ? List.of()
        : List.of(
            "outside the state, and tried with only some of their values: "
                + String.join(", ", unfinishedFields));
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>(replays.notes.get());
    if (whole && findings.isEmpty() && waiting.isEmpty()) {
      notes.add(
          "no hidden state on " + Text.count(novel + alike, "other way") + " into its states");
    }
    return notes;
  }
}
