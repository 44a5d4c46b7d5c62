package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.model.internal.Definition;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a handler ends, for one kind of state and action.
 *
 * @param to null if it refuses or throws, which no arrow shows
 * @param effects without their values
 * @param idle whether it changes nothing and does nothing
 */
record TransitionKind(
    NestedKinds from, int action, @Nullable NestedKinds to, Set<SeenEffect> effects, boolean idle) {
  static TransitionKind of(Definition feature, DrawnTransition drawn) {
    Occurrence.Handled handled = drawn.handled();
    Set<SeenEffect> effects = new HashSet<>();
    SeenEffect.of(drawn).forEach(effect -> effects.add(effect.withoutValue()));
    return new TransitionKind(
        NestedKinds.of(feature, handled.from()),
        feature.actions().indexOf(handled.action()),
        NestedKinds.of(feature, handled.to()),
        effects.isEmpty() ? Set.of() : effects,
        effects.isEmpty() && handled.from().equals(handled.to()));
  }

  static TransitionKind withoutArrow(Definition feature, Object state, Object action) {
    return new TransitionKind(
        NestedKinds.of(feature, state), feature.actions().indexOf(action), null, Set.of(), false);
  }

  boolean isLoop() {
    return from.equals(to);
  }
}
