package dev.statecheck.junit;

import dev.statecheck.checker.Spec;
import dev.statecheck.checker.SpecException;
import dev.statecheck.junit.internal.arbitraries.GivenArbitraries;
import dev.statecheck.junit.internal.walks.WalkSettings;
import net.jqwik.api.Arbitrary;

/**
 * Adds a test that walks the real store at random, with values from whole types instead of the few
 * that the spec lists. Give it to {@link Spec#with}.
 *
 * <p>Each step is held against the spec's invariants, call rules and expectations, and must not
 * throw or leave an action unhandled. A failure is shrunk to few steps and small values. Each
 * method returns a changed copy.
 */
public final class RandomWalks implements Spec.Option {
  static {
    WalkSettings.install(walks -> walks.settings);
  }

  private final WalkSettings settings;

  private RandomWalks(WalkSettings settings) {
    this.settings = settings;
  }

  /** 100 walks of up to 50 steps, from seed 1, within the spec's bounds. */
  public static RandomWalks standard() {
    return new RandomWalks(new WalkSettings(100, 50, 1, false, GivenArbitraries.NONE));
  }

  /** Takes this many walks. */
  public RandomWalks count(int walks) {
    return copy(atLeastOne(walks, "count"), settings.steps(), settings.seed(), settings.given());
  }

  /** Takes up to this many steps in each walk. */
  public RandomWalks steps(int steps) {
    return copy(settings.count(), atLeastOne(steps, "steps"), settings.seed(), settings.given());
  }

  /** Starts from this seed. The parameter {@code statecheck.seed} wins over it. */
  public RandomWalks seed(long seed) {
    return copy(settings.count(), settings.steps(), seed, settings.given());
  }

  /** Draws from {@code arbitrary} wherever {@code type} is needed. */
  public <T> RandomWalks values(Class<T> type, Arbitrary<? extends T> arbitrary) {
    return drawing(settings.given().forType(type, arbitrary));
  }

  /**
   * Draws one field of a record, a data class or a bean from {@code arbitrary}. This wins over the
   * field's type.
   */
  public RandomWalks fieldValues(Class<?> type, String field, Arbitrary<?> arbitrary) {
    return drawing(settings.given().forField(type, field, arbitrary));
  }

  /** Also takes the steps that the spec's bounds cut from the search. */
  public RandomWalks pastBounds() {
    return new RandomWalks(
        new WalkSettings(
            settings.count(), settings.steps(), settings.seed(), true, settings.given()));
  }

  private RandomWalks drawing(GivenArbitraries given) {
    return copy(settings.count(), settings.steps(), settings.seed(), given);
  }

  private RandomWalks copy(int count, int steps, long seed, GivenArbitraries given) {
    return new RandomWalks(new WalkSettings(count, steps, seed, settings.pastBounds(), given));
  }

  private static int atLeastOne(int number, String method) {
    if (number < 1) {
      throw new SpecException(method + "(" + number + "): give a number of 1 or more.");
    }
    return number;
  }
}
