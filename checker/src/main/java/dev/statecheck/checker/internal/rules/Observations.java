package dev.statecheck.checker.internal.rules;

import dev.statecheck.checker.internal.spec.FindingKey;
import dev.statecheck.checker.internal.spec.RuleId;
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

/** What one worker has seen. Merging these gives the same result however the work was split. */
public final class Observations {
  final Map<FindingKey, FoundAt> findings = new TreeMap<>();

  /** The {@link DeclaredItems} that were reached or handled. */
  final BitSet used = new BitSet();

  /** The actions that a handler refused. */
  final BitSet refused = new BitSet();

  /** Those on steps that a bound cut. */
  final BitSet pastBound = new BitSet();

  /** Those on steps that the bound on unanswered calls cut. */
  final BitSet pastCalls = new BitSet();

  /** For each handler, the first node at which it ran. */
  final Map<Object, Integer> firstUses = new HashMap<>();

  /** The findings about something after which the checker cannot follow the step. */
  final Set<FindingKey> hidingSteps = new HashSet<>();

  final Set<String> cuts = new TreeSet<>();
  final Set<Gap> gaps = new HashSet<>();
  boolean lostSteps;
  long transitions;

  public long transitions() {
    return transitions;
  }

  public void countTransitions(long more) {
    transitions += more;
  }

  public Collection<Integer> firstUses() {
    return firstUses.values();
  }

  public boolean hasImpurity() {
    return findings.keySet().stream().anyMatch(key -> key.rule() == RuleId.IMPURE);
  }

  /** The findings seen so far, for when there is no room to work out their traces. */
  public List<FindingData> withoutTraces() {
    return findings.values().stream().map(FoundAt::finding).toList();
  }

  /** Where each finding was first seen. */
  public Map<FindingKey, FoundAt> findings() {
    return findings;
  }

  /** The bounds that cut something. */
  public Set<String> cuts() {
    return cuts;
  }

  public boolean hidesSteps(FindingKey key) {
    return hidingSteps.contains(key);
  }

  public Set<Gap> gaps() {
    return gaps;
  }

  /** Whether there was a step of which the search cannot say where it leads. */
  public boolean lostSteps() {
    return lostSteps;
  }

  /** The words that qualify a finding about what never happens. */
  String within() {
    return cuts.isEmpty() ? "" : " within the bounds";
  }

  /** Keeps the place if it is the earliest of its key; only then is the finding made. */
  void see(
      FindingKey key, int length, int node, @Nullable Step step, Supplier<FindingData> finding) {
    FoundAt known = findings.get(key);
    if (known == null || !known.isBefore(length, node)) {
      findings.put(key, new FoundAt(finding.get(), length, node, step));
    }
  }

  public void add(Observations other) {
    other.findings.forEach((key, s) -> see(key, s.length(), s.node(), s.step(), s::finding));
    other.firstUses.forEach((handler, node) -> firstUses.merge(handler, node, Math::min));
    hidingSteps.addAll(other.hidingSteps);
    used.or(other.used);
    refused.or(other.refused);
    pastBound.or(other.pastBound);
    pastCalls.or(other.pastCalls);

    cuts.addAll(other.cuts);
    gaps.addAll(other.gaps);
    lostSteps |= other.lostSteps;
    transitions += other.transitions;
  }
}
