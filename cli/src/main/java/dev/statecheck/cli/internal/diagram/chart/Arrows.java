package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.cli.internal.diagram.picture.Diagram.Arrow;
import dev.statecheck.cli.internal.diagram.picture.Line;
import dev.statecheck.cli.internal.diagram.picture.Stroke;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Collects arrows in order, and merges those with the same two ends. */
final class Arrows {
  private static final class Merged {
    final List<Line> lines = new ArrayList<>();
    final List<Stroke> strokes = new ArrayList<>();
  }

  private record Ends(String from, String to) {}

  private final Map<Ends, Merged> merged = new LinkedHashMap<>();

  void add(String from, String to, Stroke stroke, List<Line> lines) {
    Merged arrow = merged.computeIfAbsent(new Ends(from, to), ends -> new Merged());
    arrow.lines.addAll(lines);
    arrow.strokes.add(stroke);
  }

  List<Arrow> list() {
    List<Arrow> arrows = new ArrayList<>();
    merged.forEach(
        (ends, arrow) -> {
          Stroke stroke = arrow.strokes.stream().min(Comparator.naturalOrder()).orElseThrow();
          arrows.add(new Arrow(ends.from, ends.to, stroke, List.copyOf(arrow.lines), false));
        });
    return arrows;
  }
}
