package dev.statecheck.checker.internal.verification;

import dev.statecheck.checker.internal.codec.Codec;
import dev.statecheck.checker.internal.graph.Terminals;
import dev.statecheck.checker.internal.rules.Fairness;
import dev.statecheck.checker.internal.rules.Judge;
import dev.statecheck.checker.internal.search.Chunk;
import dev.statecheck.checker.internal.search.Expander;
import dev.statecheck.checker.internal.semantics.Care;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.values.Identity;
import dev.statecheck.checker.internal.watch.Watchdog;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Expands a node by taking each of its steps in full, and judging it. It suits any spec. */
final class StepExpander implements Expander {
  private final Semantics semantics;
  private final SpecModel spec;
  private final Codec codec;
  private final Judge judge;
  private final Fairness fairness;
  private final Watchdog watchdog;
  private final IntFunction<Care> care;
  private final boolean labelled;
  private final boolean countsStates;
  private final long allParts;
  private final int[] target;
  private Set<Object> fairActions = new HashSet<>();
  private long marks;

  StepExpander(
      Semantics semantics,
      Codec codec,
      Judge judge,
      Fairness fairness,
      Watchdog watchdog,
      IntFunction<Care> care) {
    this.semantics = semantics;
    this.spec = semantics.spec();
    this.codec = codec;
    this.judge = judge;
    this.fairness = fairness;
    this.watchdog = watchdog;
    this.care = care;
    this.labelled = !spec.leadsTo.isEmpty();
    this.countsStates = !hasOneNodePerState(spec);
    this.allParts = Terminals.all(spec);
    this.target = new int[codec.width()];
  }

  /** With nothing ever under way, and no state passed through, the nodes are the states. */
  static boolean hasOneNodePerState(SpecModel spec) {
    return spec.links.isEmpty()
        && spec.wiring.parts().stream().allMatch(part -> part.definition().sites().isEmpty());
  }

  @Override
  public void expand(int node, int[] vector, Chunk out) {
    if (labelled) {
      fairActions = new HashSet<>();
    }
    if (node == ROOT) {
      semantics.starts(care.apply(node), step -> start(step, out));
      out.keep(allParts, 0);
      return;
    }
    Configuration from = codec.decode(vector);
    judge.state(node, from.state());
    countState(vector, out);
    marks = 0;
    semantics.steps(from, care.apply(node), step -> take(node, vector, step, out));
    if (marks != allParts) {
      marks |= Terminals.of(spec, from.states());
    }
    if (labelled || marks != allParts) {
      out.keep(marks, labelled ? fairness.label(from, fairActions) : 0);
    }
  }

  private void start(Step step, Chunk out) {
    judge(ROOT, step);
    if (step.to() != null) {
      passedThrough(step, null, out);
      out.successor(codec.encode(step.to()), labelled ? fairness.label(step) : 0);
    }
  }

  private void take(int node, int[] vector, Step step, Chunk out) {
    judge(node, step);
    if (step.isIgnoredInput()) {
      return;
    }
    if (labelled) {
      fairness.noteFairActions(step, fairActions);
    }
    if (step.to() == null) {
      marks = allParts;
      return;
    }
    passedThrough(step, vector, out);
    System.arraycopy(vector, 0, target, 0, target.length);
    codec.encodeNear(step.to(), target);
    for (int part = 0; part < step.to().locals().size(); part++) {
      marks |= codec.hasSameState(part, vector, target) ? 0 : 1L << part;
    }
    int label = labelled ? fairness.label(step) : 0;
    if (label != 0 || !Arrays.equals(vector, target)) {
      out.successor(target, label);
    }
  }

  /** Stops once the search is halted: the exception of an interrupted effect is no finding. */
  private void judge(int node, Step step) {
    if (watchdog.halt() != null) {
      throw new CancellationException("The search was halted.");
    }
    judge.step(node, step);
  }

  /** Counts the states on the way, and marks each part that leaves its state, even to come back. */
  private void passedThrough(Step step, int @Nullable [] from, Chunk out) {
    if (spec.wiring.composed()) {
      marks |= from == null ? 0 : partsThatMove(step.occurrences());
      return;
    }
    for (Object state : step.passedThrough()) {
      int[] passed = codec.encode(semantics.atRest(state));
      out.state(passed);
      marks |= from == null || codec.hasSameState(0, from, passed) ? 0 : 1;
    }
  }

  static long partsThatMove(List<Occurrence> occurrences) {
    long parts = 0;
    for (Occurrence occurrence : occurrences) {
      if (occurrence instanceof Occurrence.Stopped
          || (occurrence instanceof Occurrence.Handled handled
              && handled.from() != handled.to()
              && !Identity.of(handled.from()).equals(Identity.of(handled.to())))) {
        parts |= 1L << occurrence.part();
      }
    }
    return parts;
  }

  private void countState(int[] vector, Chunk out) {
    if (countsStates) {
      System.arraycopy(vector, 0, target, 0, target.length);
      codec.keepStates(target);
      out.state(target);
    }
  }
}
