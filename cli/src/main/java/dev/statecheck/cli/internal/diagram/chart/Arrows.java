package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.cli.internal.diagram.picture.Diagram.Arrow;
import dev.statecheck.cli.internal.diagram.picture.Line;
import dev.statecheck.cli.internal.diagram.picture.Stroke;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects arrows in order, and merges those with the same two ends. */
final class Arrows {
  private final Map<String, Arrow> byId = new LinkedHashMap<>();

  void add(String from, String to, Stroke stroke, List<Line> lines) {
    Arrow arrow = new Arrow(from, to, stroke, new ArrayList<>(lines), false);
    byId.merge(arrow.id(), arrow, Arrows::merge);
  }

  private static Arrow merge(Arrow first, Arrow second) {
    Stroke stroke = Collections.min(List.of(first.stroke(), second.stroke()));
    first.lines().addAll(second.lines());
    return new Arrow(first.from(), first.to(), stroke, first.lines(), false);
  }

  List<Arrow> list() {
    return List.copyOf(byId.values());
  }
}
