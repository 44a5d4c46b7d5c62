package dev.statecheck.junit.internal.arbitraries;

import java.util.List;
import net.jqwik.api.Shrinkable;
import org.jspecify.annotations.Nullable;

/** A random value, and the ways to make it smaller. */
public final class Sample {
  private static final int MAX_CANDIDATES = 200;

  private final Shrinkable<?> shrinkable;

  Sample(Shrinkable<?> shrinkable) {
    this.shrinkable = shrinkable;
  }

  public @Nullable Object value() {
    return shrinkable.value();
  }

  /** Smaller ones, the boldest first. */
  public List<Sample> smaller() {
    return shrinkable
        .shrink()
        .limit(MAX_CANDIDATES)
        .filter(candidate -> candidate.distance().compareTo(shrinkable.distance()) < 0)
        .map(Sample::new)
        .toList();
  }
}
