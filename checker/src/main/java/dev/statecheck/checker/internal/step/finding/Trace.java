package dev.statecheck.checker.internal.step.finding;

import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.model.internal.Location;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A trace, worded for people.
 *
 * @param start the first step, which enters the initial state; null if there is no trace
 * @param lines one for each later step
 * @param loopStart the index of the first line that repeats for ever, or -1
 */
public record Trace(@Nullable Line start, List<Line> lines, int loopStart) {
  public static final Trace NONE = new Trace(null, List.of(), -1);

  /**
   * One step.
   *
   * @param feature the feature that got the input, in a composition; otherwise empty
   * @param action the input
   * @param state the whole state after it
   * @param result what to show after the arrow: the state or its changed fields, or "dropped"
   * @param notes such as "calls fetch()" and "answers fetch() from step 1"
   * @param location the handler that took the input, or else the state's definition
   * @param step the step itself, for tools that draw or replay it
   */
  public record Line(
      String feature,
      String action,
      String state,
      String result,
      List<String> notes,
      Location location,
      Step step) {
    Line withResult(String text) {
      return new Line(feature, action, state, text, notes, location, step);
    }
  }

  /** The steps, the start first. */
  public List<Step> steps() {
    return Stream.concat(Stream.ofNullable(start), lines.stream()).map(Line::step).toList();
  }
}
