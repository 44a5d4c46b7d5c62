package dev.statecheck.checker.internal.tools.census;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A component of a record in the explicit version.
 *
 * @param read gets its value from one of the original states or actions
 */
record DeclaredField(String name, String type, Function<Object, @Nullable Object> read) {}
