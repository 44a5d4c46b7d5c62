package dev.statecheck.junit.internal.arbitraries;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.value.JavaType;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.JqwikException;
import net.jqwik.api.RandomGenerator;
import net.jqwik.api.sessions.JqwikSession;

/** Draws samples. It, and its samples, work only on the thread that opened it, until it closes. */
public final class Sampler implements AutoCloseable {
  /** jqwik's own default, which sets how large collections and numbers tend to be. */
  static final int SIZE = 1_000;

  private final Derivation derivation;
  private final Map<Object, RandomGenerator<?>> generators = new HashMap<>();

  public Sampler(GivenArbitraries given, SpecModel spec) {
    this.derivation = new Derivation(given, spec);
    // Outside its own engine, jqwik generates only within a session.
    JqwikSession.start();
  }

  /** Any value of {@code type}. */
  public Sample of(JavaType type, Random random) {
    return draw(type, () -> derivation.of(type), random);
  }

  /** A number from 0 to {@code count - 1}, which shrinks towards 0. */
  public Sample index(int count, Random random) {
    return draw(count, () -> Arbitraries.of(IntStream.range(0, count).boxed().toList()), random);
  }

  private Sample draw(Object key, Supplier<Arbitrary<?>> arbitrary, Random random) {
    try {
      RandomGenerator<?> generator =
          generators.computeIfAbsent(key, unused -> arbitrary.get().generator(SIZE, true));
      return new Sample(generator.next(random));
    } catch (JqwikException e) {
      throw new SpecException(
          "The random walks cannot make a value of %s (%s). Give them an Arbitrary for it: RandomWalks.values(…)."
              .formatted(key, e.getClass().getSimpleName()),
          e);
    }
  }

  @Override
  public void close() {
    JqwikSession.finish();
  }
}
