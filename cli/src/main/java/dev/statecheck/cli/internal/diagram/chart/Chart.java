package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.cli.internal.diagram.picture.Caption;
import dev.statecheck.cli.internal.diagram.picture.Diagram;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One way to draw a graph, which also knows where on the drawing each step is. */
public interface Chart {
  Diagram draw(Caption caption);

  /**
   * The node that shows {@code instance} when the instances are in these states; null if none does.
   */
  @Nullable String nodeOf(int instance, @Nullable Object[] states);

  /** The ids of the arrows that {@code step} takes, and of the lines of their labels. */
  List<String> arrowsOf(Step step);
}
