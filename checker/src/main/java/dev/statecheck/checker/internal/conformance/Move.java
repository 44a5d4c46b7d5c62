package dev.statecheck.checker.internal.conformance;

import dev.statecheck.checker.Operation;
import java.util.List;

/**
 * What the feature allows when the implementation is given one action.
 *
 * @param outcomes where it may settle; each looks different
 * @param mayRefuse whether the feature can ignore the action here
 * @param mustRefuse whether it is a public action that the feature does ignore here
 */
record Move(
    Object action,
    Operation.With<Object, Object> perform,
    List<Position> outcomes,
    boolean mayRefuse,
    boolean mustRefuse) {}
