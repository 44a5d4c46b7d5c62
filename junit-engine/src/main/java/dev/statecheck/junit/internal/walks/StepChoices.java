package dev.statecheck.junit.internal.walks;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.junit.internal.arbitraries.Sample;
import dev.statecheck.junit.internal.arbitraries.Sampler;
import dev.statecheck.model.internal.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The values and choices of one step: those of an earlier try where they fit, else new ones. */
final class StepChoices {
  final List<WalkStep.Draw> used = new ArrayList<>();
  private final Sampler sampler;
  private final Random random;
  private final List<WalkStep.Draw> earlier;

  StepChoices(Sampler sampler, Random random, List<WalkStep.Draw> earlier) {
    this.sampler = sampler;
    this.random = random;
    this.earlier = new ArrayList<>(earlier);
  }

  @Nullable Object any(JavaType type) {
    return draw(type, () -> sampler.of(type, random));
  }

  Object any(Kind kind) {
    Object value = kind.constant() != null ? kind.constant() : any(JavaType.of(kind.type()));
    if (value == null) {
      throw new SpecException(
          "The Arbitrary for " + kind + " gives null, which is no action or state.");
    }
    return value;
  }

  <T> T among(List<T> options) {
    int count = options.size();
    Object index =
        count == 1 ? Integer.valueOf(0) : draw(count, () -> sampler.index(count, random));
    return options.get((Integer) Objects.requireNonNull(index));
  }

  private @Nullable Object draw(Object purpose, Supplier<Sample> fresh) {
    WalkStep.Draw draw =
        earlier.stream()
            .filter(one -> one.purpose().equals(purpose))
            .findFirst()
            .orElseGet(() -> new WalkStep.Draw(purpose, fresh.get()));
    earlier.remove(draw);
    used.add(draw);
    return draw.sample().value();
  }
}
