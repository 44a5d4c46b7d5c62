package dev.statecheck.checker.internal.semantics.objects;

import dev.statecheck.checker.Query;
import dev.statecheck.model.internal.Location;
import java.util.function.Predicate;

/**
 * One call with its arguments, ready to be made on one object after another.
 *
 * @param allows whether it is to be made on an object
 * @param compared whether its result is compared with the reference's
 * @param declared the line of the spec that lists it
 */
record BoundCall(
    Query<Object> make, Predicate<Object> allows, boolean compared, Location declared) {}
