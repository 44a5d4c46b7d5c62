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
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
  private final String top;
  private final Set<Kind> placed = new HashSet<>();
  private final Map<Kind, String> frames = new HashMap<>();
  private final Map<Kind, String> anyStates = new HashMap<>();

  /** Ids begin with {@code prefix}, and everything is within the group {@code groupId}. */
  FeatureBoxes(ObservedBehaviour seen, UnreachedStates unreached, String prefix, String groupId) {
    this.seen = seen;
    this.feature = seen.feature;
    this.effects = new EffectLines(seen);
    this.unreached = unreached;
    this.prefix = prefix;
    this.root = Kind.of(feature.stateType());
    this.top = groupId;
    add(root, groupId, List.of());
  }

  /** The kinds that may be drawn as several nodes, the outer ones first. */
  static List<Kind> holders(Definition feature) {
    Stream<Kind> withNested =
        IntStream.range(0, feature.states().size())
            .filter(leaf -> !NestedKinds.nested(feature, leaf).isEmpty())
            .mapToObj(feature.states().leaves()::get);
    return Stream.concat(bases(Kind.of(feature.stateType())), withNested).distinct().toList();
  }

  /**
   * Where an arrow from all the states of {@code base} starts: at its frame if the arrow leaves
   * that, and otherwise at a node that stands for them.
   */
  String sourceOf(Kind base, NestedKinds target) {
    String frame = frames.get(base);
    if (frame != null && !base.covers(feature.states().leaves().get(target.leaf()))) {
      return frame;
    }
    if (!anyStates.containsKey(base)) {
      String id = prefix + "any" + anyStates.size();
      anyStates.put(base, id);
      Line name =
          Line.of(Tone.PLAIN, base.equals(root) ? "any state" : "any " + base.name() + " state");
      nodes.add(new Node(id, frame == null ? top : frame, Look.ANY, List.of(name)));
    }
    return Objects.requireNonNull(anyStates.get(base));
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
    String inner = framed ? frame(kind, groupId, titled(kind.name(), effects.of(kind))) : groupId;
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
      String inner = frame(kind, groupId, lines);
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

  private String frame(Kind kind, String groupId, List<Line> lines) {
    String id = prefix + "g" + groups.size();
    frames.put(kind, id);
    groups.add(new Group(id, groupId, lines));
    return id;
  }

  private static List<Line> titled(String name, List<Line> details) {
    List<Line> lines = new ArrayList<>(details);
    lines.add(0, Line.of(Tone.TITLE, name));
    return lines;
  }
}
