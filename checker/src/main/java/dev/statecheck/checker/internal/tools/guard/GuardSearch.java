package dev.statecheck.checker.internal.tools.guard;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the guard with the fewest comparisons for a few examples. Each comparison that it adds must
 * put right the first example that the guard so far gets wrong, which leaves few to try.
 */
final class GuardSearch {
  private static final int MAX_COMPARISONS = 4;

  /** For each length and set of candidates. It is no time, so every machine finds the same. */
  private static final int MAX_TRIES = 100_000;

  /** A comparison, and the examples that it is true of. */
  private record Candidate(Comparison comparison, BitSet holds) {}

  /** Examples are numbered, and those that the guard must be true of come before this. */
  private final int firstNo;

  private final List<Candidate> candidates = new ArrayList<>();
  private final List<List<Candidate>> alternatives = new ArrayList<>();
  private List<Candidate> allowed = List.of();
  private int tries;

  GuardSearch(
      List<Map<String, ? extends @Nullable Object>> yes,
      List<Map<String, ? extends @Nullable Object>> no) {
    firstNo = yes.size();
    List<Map<String, ? extends @Nullable Object>> examples = new ArrayList<>(yes);
    examples.addAll(no);
    Set<BitSet> known = new HashSet<>();
    for (Comparison comparison : Comparisons.of(examples)) {
      BitSet holds = new BitSet();
      for (int i = 0; i < examples.size(); i++) {
        holds.set(i, comparison.holds(examples.get(i)));
      }
      if (holds.cardinality() < examples.size() && known.add(holds)) {
        candidates.add(new Candidate(comparison, holds));
      }
    }
  }

  @Nullable Guard shortest() {
    // A guard with only "and", or only "or", needs just these, and so is found among very many too.
    List<Candidate> necessary =
        candidates.stream().filter(one -> one.holds.nextClearBit(0) >= firstNo).toList();
    List<Candidate> sufficient =
        candidates.stream().filter(one -> one.holds.length() <= firstNo).toList();
    for (int length = 1; length <= MAX_COMPARISONS; length++) {
      for (List<Candidate> some : List.of(necessary, sufficient, candidates)) {
        allowed = some;
        tries = 0;
        if (addAlternative(new BitSet(), length)) {
          return new Guard(alternatives.stream().map(this::inOrder).toList());
        }
      }
    }
    return null;
  }

  private List<Comparison> inOrder(List<Candidate> chosen) {
    return candidates.stream().filter(chosen::contains).map(Candidate::comparison).toList();
  }

  private boolean addAlternative(BitSet covered, int room) {
    int missed = covered.nextClearBit(0);
    if (missed >= firstNo) {
      return true;
    }
    List<Candidate> alternative = new ArrayList<>();
    alternatives.add(alternative);
    if (narrow(alternative, null, missed, covered, room)) {
      return true;
    }
    alternatives.remove(alternatives.size() - 1);
    return false;
  }

  /**
   * Adds comparisons that are true of {@code kept}, until no wrong example is among {@code holds}.
   */
  private boolean narrow(
      List<Candidate> alternative, @Nullable BitSet holds, int kept, BitSet covered, int room) {
    int wrong = holds == null ? firstNo : holds.nextSetBit(firstNo);
    if (holds != null && wrong < 0) {
      holds.or(covered);
      return addAlternative(holds, room);
    }
    for (int i = 0; room > 0 && i < allowed.size() && tries < MAX_TRIES; i++) {
      Candidate candidate = allowed.get(i);
      if (candidate.holds.get(kept) && !candidate.holds.get(wrong)) {
        tries++;
        BitSet fewer = (BitSet) candidate.holds.clone();
        if (holds != null) {
          fewer.and(holds);
        }
        alternative.add(candidate);
        if (narrow(alternative, fewer, kept, covered, room - 1)) {
          return true;
        }
        alternative.remove(alternative.size() - 1);
      }
    }
    return false;
  }
}
