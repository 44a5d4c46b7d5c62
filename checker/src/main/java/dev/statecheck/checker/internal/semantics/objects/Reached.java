package dev.statecheck.checker.internal.semantics.objects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A configuration of a mutable object, and the moves tried there. */
final class Reached {
  private static final Object[] NO_CALLS = {};

  /** Null where there is no object yet. */
  final @Nullable CallSequence sequence;

  /** Counts the configurations of its graph from 0. */
  final int number;

  /** Whether any move has been tried here. */
  boolean isExpanded;

  private final @Nullable ObjectView view;

  /** Whether a replay of its sequence has been seen to lead here. */
  boolean replays;

  /**
   * By the number of a call, its attempts. Most calls are plain, and a graph has millions of them,
   * so for those it holds only the configuration that they lead to.
   */
  private @Nullable Object[] calls = NO_CALLS;

  private Map<Move, List<Attempt>> otherMoves = Map.of();

  Reached(@Nullable CallSequence sequence, int number) {
    this.sequence = sequence;
    this.number = number;
    this.view = sequence == null ? null : sequence.view();
  }

  CallSequence sequence() {
    return Objects.requireNonNull(sequence);
  }

  ObjectView view() {
    return Objects.requireNonNull(view);
  }

  boolean hasTried(Move.Perform call) {
    return known(call) != null;
  }

  /** Each way in which {@code move} goes; null if it has not been tried. */
  @SuppressWarnings("unchecked") // Only such lists are put in.
  @Nullable List<Attempt> attempts(Move move) {
    if (!(move instanceof Move.Perform perform)) {
      return otherMoves.get(move);
    }
    Object known = known(perform);
    return known instanceof Reached target
        ? List.of(plainAttempt(perform, target))
        : (List<Attempt>) known;
  }

  /** Where a call leads; null unless it has been tried, and is {@link CallResult#isPlain plain}. */
  @Nullable Reached plainTarget(Move.Perform call) {
    return known(call) instanceof Reached target ? target : null;
  }

  private @Nullable Object known(Move.Perform call) {
    return call.number < calls.length ? calls[call.number] : null;
  }

  @SuppressWarnings("ReferenceEquality") // A configuration has one sequence of its own.
  private Attempt plainAttempt(Move.Perform call, Reached target) {
    CallSequence first = target.sequence();
    if (first.before == sequence && first.last.move() == call) {
      return first.last;
    }
    return new Attempt(
        call,
        Attempt.ONLY_BRANCH,
        call.call,
        new CallResult(CallResult.CallStatus.ACCEPTED, target.view, null, StepRecord.NONE));
  }

  /**
   * The attempts of each move that has been tried: first those of {@code allCalls}, in that order.
   */
  List<List<Attempt>> tried(Collection<Move.Perform> allCalls) {
    List<List<Attempt>> all = new ArrayList<>(calls.length + otherMoves.size());
    for (Move.Perform call : allCalls) {
      List<Attempt> attempts = attempts(call);
      if (attempts != null) {
        all.add(attempts);
      }
    }
    all.addAll(otherMoves.values());
    return all;
  }

  void keep(Move move, List<Attempt> attempts) {
    if (move instanceof Move.Perform perform) {
      keepCall(perform, attempts);
      return;
    }
    if (otherMoves.isEmpty()) {
      otherMoves = new LinkedHashMap<>();
    }
    otherMoves.put(move, attempts);
  }

  void keepPlain(Move.Perform call, Reached target) {
    keepCall(call, target);
  }

  private void keepCall(Move.Perform call, Object known) {
    if (call.number >= calls.length) {
      calls = Arrays.copyOf(calls, Math.max(16, 2 * call.number));
    }
    calls[call.number] = known;
  }
}
