package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.cli.internal.command.Excerpt;
import dev.statecheck.cli.internal.diagram.picture.Line;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The arrows of one feature's transitions. */
final class FeatureArrows {
  /** One input of an arrow. */
  private record Entry(
      TransitionKind first,
      Origin origin,
      String from,
      String to,
      String condition,
      List<TransitionKind> kinds,
      TransitionDetails details) {}

  private static final Comparator<Entry> ORDER =
      Comparator.comparing((Entry entry) -> entry.first.from())
          .thenComparing(entry -> Objects.requireNonNull(entry.first.to()))
          .thenComparing(Entry::origin)
          .thenComparing(entry -> entry.first.action())
          .thenComparing(entry -> entry.first.idle());

  private static final int MAX_EXCEPTIONS = 4;

  private final ObservedBehaviour seen;
  private final FeatureBoxes boxes;
  private final String prefix;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<TransitionKind, String> arrowIds = new HashMap<>();

  /** Adds to {@code arrows}, and to {@code boxes} the nodes that stand for any state of a base. */
  FeatureArrows(ObservedBehaviour seen, FeatureBoxes boxes, String prefix, Arrows arrows) {
    this.seen = seen;
    this.boxes = boxes;
    this.prefix = prefix;
    ActionBranches.allOf(seen).forEach(this::add);
    entries.sort(ORDER);
    for (Entry entry : entries) {
      List<Object> effects = new ArrayList<>(entry.details.counts());
      effects.addAll(entry.details.effects());
      String id = arrows.idOf(entry.from, entry.to, effects);
      entry.kinds.forEach(kind -> arrowIds.put(kind, id));
      EffectLines words = new EffectLines(seen);
      String input =
          words.input(
              entry.first.action(), entry.details.origins.getOrDefault(entry.origin, Set.of()));
      Line line =
          new Line(
              entry.origin.tone(), input + entry.condition, lineId(id, entry.first, entry.origin));
      arrows.add(
          entry.from,
          entry.to,
          entry.origin.stroke,
          List.of(line),
          effects,
          words.of(entry.details));
    }
  }

  private void add(ActionBranches fork) {
    List<String> guards = seen.guards.of(fork.branches()).texts();
    String except =
        fork.exceptions().isEmpty()
            ? ""
            : " (except in "
                + String.join(
                    ", ", Excerpt.few(fork.exceptions(), MAX_EXCEPTIONS, more -> more + " more"))
                + ")";
    for (int i = 0; i < guards.size(); i++) {
      List<TransitionKind> kinds = fork.branches().get(i);
      TransitionKind first = kinds.get(0);
      NestedKinds target = first.to();
      if (target != null) {
        boolean stays = kinds.stream().allMatch(TransitionKind::isLoop);
        String from =
            fork.base() == null ? prefix + first.from().id() : boxes.sourceOf(fork.base(), target);
        String condition = (guards.get(i).isEmpty() ? "" : " [" + guards.get(i) + "]") + except;
        TransitionDetails details = seen.details(kinds);
        for (Origin origin : details.origins.keySet()) {
          entries.add(
              new Entry(
                  first,
                  origin,
                  from,
                  stays ? from : prefix + target.id(),
                  condition,
                  kinds,
                  details));
        }
      }
    }
  }

  /** The ids of a transition's arrow and of its line there; none if it was not drawn. */
  List<String> idsOf(DrawnTransition drawn) {
    TransitionKind kind = TransitionKind.of(seen.feature, drawn);
    String id = arrowIds.get(kind);
    return id == null ? List.of() : List.of(id, lineId(id, kind, drawn.origin()));
  }

  private static String lineId(String arrow, TransitionKind kind, Origin origin) {
    return arrow + "_a" + kind.action() + origin;
  }
}
