package dev.statecheck.checker.internal.tools.conformance;

import dev.statecheck.checker.Operation;
import java.util.List;

/**
 * What the feature allows when the implementation is given one action.
 *
 * @param outcomes where it may settle; each looks different
 * @param mayRefuse whether the feature can ignore the action here
 * @param mustRefuse whether it is a public action that the feature does ignore here
 */
record AllowedOutcomes(
    Object action,
    Operation.With<Object, Object> perform,
    List<PossibleNodes> outcomes,
    boolean mayRefuse,
    boolean mustRefuse) {}
