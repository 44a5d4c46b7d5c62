package dev.statecheck.cli.internal.census;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.Collectors;
import java.util.function.Function;
import dev.statecheck.checker.internal.values.Identity;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
/** A field of the state or the action, as a handler reads it. */
record Source(String code, Variable variable, Function<Reached.Sample, Object> owner) {
    @Nullable Object in(Reached.Sample sample) {
      return variable.read().apply(owner.apply(sample));
    }
  }
