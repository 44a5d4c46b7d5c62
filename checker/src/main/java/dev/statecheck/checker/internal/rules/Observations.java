package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.spec.RuleId;
import dev.statecheck.checker.internal.step.Cut;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.step.finding.Gap;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one worker has seen. Merging tallies gives the same result however the work was split. */
public final class Observations {
  final Map<FindingData.Key, FindingLocation> sightings = new TreeMap<>();

  /** Inventory items that were reached or handled. */
  final BitSet used = new BitSet();

  /** Inventory items on steps that a bound cut. */
  final BitSet pastBound = new BitSet();

  /** Inventory items on steps that the bound on unanswered calls cut. */
  final BitSet pastCalls = new BitSet();

  /** The spec's {@code reachable} conditions that some state met. */
  final BitSet witnessed = new BitSet();

  /** For each handler, the first node at which it ran. */
  final Map<Object, Integer> firstUses = new HashMap<>();

  final Set<String> cuts = new TreeSet<>();
  final Set<Gap> gaps = new HashSet<>();
  boolean lostSteps;
  long transitions;

  public long transitions() {
    return transitions;
  }

  public void countTransitions(int more) {
    transitions += more;
  }

  public Collection<Integer> firstUses() {
    return firstUses.values();
  }

  public boolean hasImpurity() {
    return sightings.keySet().stream().anyMatch(key -> key.rule() == RuleId.IMPURE);
  }

  /** The findings seen so far, for when there is no room to work out their traces. */
  public List<FindingData> withoutTraces() {
    return sightings.values().stream().map(FindingLocation::finding).toList();
  }

  public void cutBy(Cut cut) {
    cuts.add(cut.bound());
  }

  /** Keeps the sighting if it is the earliest of its key; only then is the finding made. */
  void see(
      FindingData.Key key,
      int length,
      int node,
      @Nullable Step step,
      Supplier<FindingData> finding) {
    FindingLocation known = sightings.get(key);
    if (known == null || !known.isBefore(length, node)) {
      sightings.put(key, new FindingLocation(finding.get(), length, node, step));
    }
  }

  public void add(Observations other) {
    other.sightings.forEach((key, s) -> see(key, s.length(), s.node(), s.step(), s::finding));
    other.firstUses.forEach((handler, node) -> firstUses.merge(handler, node, Math::min));
    used.or(other.used);
    pastBound.or(other.pastBound);
    pastCalls.or(other.pastCalls);
    witnessed.or(other.witnessed);
    cuts.addAll(other.cuts);
    gaps.addAll(other.gaps);
    lostSteps |= other.lostSteps;
    transitions += other.transitions;
  }
}
