package dev.statecheck.checker.internal.tools.table;

import dev.statecheck.model.internal.Location;
import org.jspecify.annotations.Nullable;

/**
 * A row, as it occurs in a step.
 *
 * @param peers the states that its handler could read; null if its feature reads no other
 * @param location the handler, if there is one
 */
record StepRow(int instance, Row row, @Nullable String peers, @Nullable Location location) {}
