package dev.statecheck.junit.internal.walks;

import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.junit.RandomWalks;
import dev.statecheck.junit.internal.arbitraries.GivenArbitraries;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a {@link RandomWalks} has been told. */
public record WalkSettings(
    int count, int steps, long seed, boolean pastBounds, GivenArbitraries given) {
  private static @Nullable Function<RandomWalks, WalkSettings> reader;

  /** Called once, as {@link RandomWalks} is initialised. */
  public static void install(Function<RandomWalks, WalkSettings> settingsOfOption) {
    reader = settingsOfOption;
  }

  public static List<WalkSettings> of(SpecModel spec) {
    return spec.options(RandomWalks.class).stream()
        .map(option -> Objects.requireNonNull(reader).apply(option))
        .toList();
  }
}
