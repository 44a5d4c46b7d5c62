package dev.statecheck.checker.internal.search.symmetry;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.rules.Checks;
import dev.statecheck.checker.internal.rules.RuleRunner;
import dev.statecheck.checker.internal.search.codec.Codec;
import dev.statecheck.checker.internal.semantics.PurityCheck;
import dev.statecheck.checker.internal.semantics.Semantics;
import dev.statecheck.checker.internal.spec.Condition;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.value.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Tests the claim of symmetry: reordering the instances of a node must change nothing that counts.
 */
public final class SymmetryCheck {
  /** The orders of five instances. With more instances, only a few orders are tried. */
  private static final int ALL_OF_FIVE = 120;

  private final Semantics semantics;

  private final Symmetry symmetry;
  private final Codec codec;
  private final Checks checks;
  private final List<Condition> conditions;
  private final boolean few;

  public SymmetryCheck(Semantics semantics, Checks checks, Symmetry symmetry, Codec codec) {
    this.semantics = semantics;
    SpecModel spec = semantics.spec();
    this.symmetry = symmetry;
    this.codec = codec.copy();
    this.checks = checks;
    this.conditions =
        Stream.of(spec.invariants, spec.reachable, spec.terminal, spec.bounds)
            .flatMap(List::stream)
            .filter(Condition::isOnWhole)
            .toList();
    this.few = spec.symmetric.stream().allMatch(instances -> instances.size() <= 5);
  }

  /** Throws a {@link SpecException} if the order matters at {@code node}. */
  public void require(int[] node) {
    require(node, few ? ALL_OF_FIVE : 24, this::conditions);
    require(node, few ? ALL_OF_FIVE : 2, this::steps);
  }

  private void require(int[] node, int most, Function<Configuration, Object> behaviour) {
    List<int[]> shuffles = symmetry.shuffles(node, most);
    Object expected = shuffles.isEmpty() ? "" : behaviour.apply(codec.decode(node));
    for (int[] shuffled : shuffles) {
      if (!behaviour.apply(codec.decode(shuffled)).equals(expected)) {
        throw new SpecException(
            "The spec calls some instances symmetric, but their order matters: \"%s\" and \"%s\" do not behave alike. A handler, a message or a condition depends on an instance's position. Remove .symmetric(…), or that dependence."
                .formatted(
                    Text.of(codec.decode(node).state()), Text.of(codec.decode(shuffled).state())));
      }
    }
  }

  /** The conditions that hold. */
  private Object conditions(Configuration at) {
    Object state = at.state();
    return conditions.stream().filter(condition -> condition.holds(state)).toList();
  }

  /** How often each kind of step is possible. */
  private Object steps(Configuration from) {
    Map<Object, Integer> counts = new HashMap<>();
    semantics
        .inputs()
        .forEachEffective(
            from,
            input ->
                semantics.steps(
                    from,
                    input,
                    PurityCheck.NONE,
                    step -> counts.merge(summary(step), 1, Integer::sum)));
    return counts;
  }

  private Object summary(Step step) {
    int[] target = step.to() == null ? new int[0] : codec.encode(step.to());
    if (target.length > 0) {
      symmetry.canonicalise(target);
    }
    RuleRunner rules = new RuleRunner(checks, node -> 0);
    rules.step(0, step);
    return List.of(
        Arrays.toString(target),
        rules.observations().withoutTraces().stream().map(FindingData::key).toList());
  }
}
