/**
 * Explores one of each set of configurations that differ only in the order of identical instances.
 */
@NullMarked
package dev.statecheck.checker.internal.search.symmetry;

import org.jspecify.annotations.NullMarked;
