package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.cli.internal.diagram.picture.Diagram;
import dev.statecheck.cli.internal.diagram.picture.Line;
import dev.statecheck.cli.internal.diagram.picture.Stroke;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Collects arrows in order. Inputs share one if they have the same two ends and the same effects.
 */
final class Arrows {
  private record Key(String from, String to, Set<?> effects) {}

  private static final class Shared {
    final String id;
    final List<Line> inputs = new ArrayList<>();
    List<Line> effects = List.of();
    Stroke stroke = Stroke.DOTTED;

    Shared(String id) {
      this.id = id;
    }
  }

  private final Map<Key, Shared> arrows = new LinkedHashMap<>();
  private final Map<String, Integer> between = new HashMap<>();

  /** For an arrow without effects. */
  void add(String from, String to, Stroke stroke, List<Line> inputs) {
    add(from, to, stroke, inputs, List.of(), List.of());
  }

  /** {@code effectLines} words the {@code effects}. */
  void add(
      String from,
      String to,
      Stroke stroke,
      List<Line> inputs,
      Collection<?> effects,
      List<Line> effectLines) {
    Shared arrow = shared(from, to, effects);
    arrow.inputs.addAll(inputs);
    arrow.effects = effectLines;
    arrow.stroke = Collections.min(List.of(arrow.stroke, stroke));
  }

  /** Of an arrow that has been or is about to be added. */
  String idOf(String from, String to, Collection<?> effects) {
    return shared(from, to, effects).id;
  }

  private Shared shared(String from, String to, Collection<?> effects) {
    return arrows.computeIfAbsent(
        new Key(from, to, Set.copyOf(effects)),
        key -> {
          String id = Diagram.Arrow.id(from, to);
          int number = between.merge(id, 1, Integer::sum);
          return new Shared(number == 1 ? id : id + "_" + number);
        });
  }

  List<Diagram.Arrow> list() {
    List<Diagram.Arrow> list = new ArrayList<>();
    arrows.forEach(
        (key, arrow) -> {
          List<Line> lines = Stream.concat(arrow.inputs.stream(), arrow.effects.stream()).toList();
          list.add(new Diagram.Arrow(arrow.id, key.from, key.to, arrow.stroke, lines, false));
        });
    return list;
  }
}
