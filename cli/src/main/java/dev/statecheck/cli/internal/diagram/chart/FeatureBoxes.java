package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.cli.internal.diagram.picture.Diagram.Group;
import dev.statecheck.cli.internal.diagram.picture.Diagram.Look;
import dev.statecheck.cli.internal.diagram.picture.Diagram.Node;
import dev.statecheck.cli.internal.diagram.picture.Line;
import dev.statecheck.cli.internal.diagram.picture.Tone;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Nested;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The nodes and groups of one feature, arranged as its state type is. */
final class FeatureBoxes {
  final List<Group> groups = new ArrayList<>();
  final List<Node> nodes = new ArrayList<>();

  private final ObservedBehaviour seen;
  private final Definition feature;
  private final EffectLines effects;
  private final UnreachedStates unreached;
  private final String prefix;
  private final Kind root;
  private final Set<Kind> placed = new HashSet<>();

  /** Ids begin with {@code prefix}, and everything is within the group {@code groupId}. */
  FeatureBoxes(ObservedBehaviour seen, UnreachedStates unreached, String prefix, String groupId) {
    this.seen = seen;
    this.feature = seen.feature;
    this.effects = new EffectLines(seen);
    this.unreached = unreached;
    this.prefix = prefix;
    this.root = Kind.of(feature.stateType());
    add(root, groupId, List.of());
  }

  private static List<Kind> members(Kind kind) {
    if (kind.leaves().equals(List.of(kind))) {
      return List.of();
    }
    List<Class<?>> variants = Shape.of(kind.type()).variants();
    return variants.isEmpty() ? kind.leaves() : variants.stream().map(Kind::of).toList();
  }

  private static Stream<Kind> bases(Kind kind) {
    return members(kind).isEmpty()
        ? Stream.empty()
        : Stream.concat(Stream.of(kind), members(kind).stream().flatMap(FeatureBoxes::bases));
  }

  private void add(Kind kind, String groupId, List<Kind> around) {
    if (placed.containsAll(kind.leaves())) {
      return;
    }
    if (members(kind).isEmpty()) {
      placed.add(kind);
      addLeaf(kind, groupId, around);
      return;
    }
    boolean framed = !kind.equals(root) || !effects.of(kind).isEmpty();
    String inner = framed ? frame(groupId, titled(kind.name(), effects.of(kind))) : groupId;
    List<Kind> within = Stream.concat(around.stream(), Stream.of(kind)).toList();
    members(kind).forEach(member -> add(member, inner, within));
  }

  private void addLeaf(Kind kind, String groupId, List<Kind> around) {
    int leaf = feature.states().leaves().indexOf(kind);
    String name = feature.states().name(leaf);
    List<Line> lines = titled(name, effects.of(kind));
    // Frames cannot overlap, so a state with two bases is drawn in the first and names the other.
    for (Kind base : bases(root).distinct().toList()) {
      if (base.covers(kind) && !around.contains(base)) {
        lines.add(Line.of(Tone.DETAIL, "also in " + base.name()));
        lines.addAll(effects.of(base));
      }
    }
    List<NestedKinds> places = seen.places.stream().filter(place -> place.leaf() == leaf).toList();
    if (places.isEmpty()) {
      nodes.add(unreached.node(feature, name, prefix + "s" + leaf, groupId, lines));
    } else if (places.get(0).variants().isEmpty()) {
      addReached(places.get(0), groupId, lines);
    } else {
      String inner = frame(groupId, lines);
      places.forEach(place -> addReached(place, inner, titled(variants(place), List.of())));
      addMissingVariants(leaf, inner);
    }
  }

  private void addReached(NestedKinds place, String groupId, List<Line> lines) {
    boolean terminal = seen.terminal.contains(place);
    if (terminal && seen.notTerminal.contains(place)) {
      lines.add(Line.of(Tone.DETAIL, "final in some cases"));
    }
    nodes.add(new Node(prefix + place.id(), groupId, terminal ? Look.FINAL : Look.STATE, lines));
  }

  private void addMissingVariants(int leaf, String groupId) {
    List<Nested> fields = NestedKinds.nested(feature, leaf);
    for (int field = 0; field < fields.size(); field++) {
      Nested nested = fields.get(field);
      for (int variant = 0; variant < nested.variants().size(); variant++) {
        if (!isReached(nested, variant)) {
          List<Integer> only = new ArrayList<>(Collections.nCopies(fields.size(), NestedKinds.ANY));
          only.set(field, variant);
          String name = nested.variants().name(variant);
          String subject = feature.states().name(nested.owner()) + "." + name;
          String id = prefix + new NestedKinds(leaf, only).id();
          nodes.add(unreached.node(feature, subject, id, groupId, titled(name, List.of())));
        }
      }
    }
  }

  private boolean isReached(Nested nested, int variant) {
    return seen.places.stream()
        .anyMatch(
            place -> {
              int field = NestedKinds.nested(feature, place.leaf()).indexOf(nested);
              return field >= 0 && place.variants().get(field) == variant;
            });
  }

  private String variants(NestedKinds place) {
    return place.variantNames(feature).stream()
        .map(name -> name.isEmpty() ? "null" : name)
        .collect(Collectors.joining(" · "));
  }

  private String frame(String groupId, List<Line> lines) {
    String id = prefix + "g" + groups.size();
    groups.add(new Group(id, groupId, lines));
    return id;
  }

  private static List<Line> titled(String name, List<Line> details) {
    List<Line> lines = new ArrayList<>(details);
    lines.add(0, Line.of(Tone.TITLE, name));
    return lines;
  }
}
