package dev.statecheck.checker.internal.value.solve;

import dev.statecheck.checker.internal.value.Place;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A run of the user's code that can be repeated with other inputs. */
public interface Trial {
  /**
   * One value that the run is given from outside.
   *
   * @param where as in {@link Place}
   * @param step the number of the step that first gets it
   * @param isComputed whether a function of the spec gave it, which might give another in another
   *     run
   * @param isDelivered whether it is an action or a free event, whose step a bound can cut
   */
  record Given(
      String where, @Nullable Object value, int step, boolean isComputed, boolean isDelivered) {}

  List<Given> given();

  /**
   * Runs as far as it gets with {@code values} in place of those given, and tells {@code log} of
   * each new step.
   */
  void run(List<@Nullable Object> values, ComparisonLog log);
}
