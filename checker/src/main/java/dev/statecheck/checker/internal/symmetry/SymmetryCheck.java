package dev.statecheck.checker.internal.symmetry;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.codec.Codec;
import dev.statecheck.checker.internal.report.Violation;
import dev.statecheck.checker.internal.rules.Inventory;
import dev.statecheck.checker.internal.rules.Judge;
import dev.statecheck.checker.internal.semantics.Care;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.values.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Tests the claim of symmetry: reordering the instances of a node must change nothing that counts.
 */
public final class SymmetryCheck {
  private final Semantics semantics;
  private final SpecModel spec;
  private final Symmetry symmetry;
  private final Codec codec;
  private final Inventory inventory;

  public SymmetryCheck(Semantics semantics, Symmetry symmetry, Codec codec) {
    this.semantics = semantics;
    this.spec = semantics.spec();
    this.symmetry = symmetry;
    this.codec = codec.copy();
    this.inventory = new Inventory(spec.wiring);
  }

  /**
   * @throws SpecException if it does change something
   */
  public void require(int[] node) {
    List<int[]> shuffles = symmetry.shuffles(node);
    Map<Object, Integer> expected = shuffles.isEmpty() ? Map.of() : behaviour(node);
    for (int[] shuffled : shuffles) {
      if (!behaviour(shuffled).equals(expected)) {
        throw new SpecException(
            "The spec calls some instances symmetric, but their order matters: \"%s\" and \"%s\" do not behave alike. A handler, a message or a condition depends on an instance's position. Remove .symmetric(…), or that dependence."
                .formatted(
                    Text.of(codec.decode(node).state()), Text.of(codec.decode(shuffled).state())));
      }
    }
  }

  /** How often each kind of step is possible, and what the conditions say. */
  private Map<Object, Integer> behaviour(int[] vector) {
    Configuration from = codec.decode(vector);
    Map<Object, Integer> counts = new HashMap<>();
    Stream.of(spec.invariants, spec.reachable, spec.terminal)
        .flatMap(List::stream)
        .filter(condition -> condition.isOnWhole() && condition.holds(from.state()))
        .forEach(condition -> counts.put(condition, 1));
    semantics
        .inputs()
        .forEachEffective(
            from,
            input ->
                semantics.steps(
                    from, input, Care.NONE, step -> counts.merge(summary(step), 1, Integer::sum)));
    return counts;
  }

  private Object summary(Step step) {
    int[] target = step.to() == null ? new int[0] : codec.encode(step.to());
    if (target.length > 0) {
      symmetry.canonicalise(target);
    }
    Judge judge = new Judge(semantics, inventory, node -> 0);
    judge.step(0, step);
    return List.of(
        Arrays.toString(target),
        judge.tally().withoutTraces().stream().map(Violation::key).toList());
  }
}
