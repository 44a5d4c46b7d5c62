package dev.statecheck.cli.internal.diagram.picture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Boxes and arrows.
 *
 * @param groups each after the group that holds it
 * @param legend what each stroke means here
 */
public record Diagram(
    Caption caption,
    List<Group> groups,
    List<Node> nodes,
    List<Arrow> arrows,
    Map<Stroke, String> legend)
    implements Picture {

  /** Stands for the group of whatever is in none. */
  public static final String TOP = "";

  /** A frame round nodes and other groups. */
  public record Group(String id, String parent, List<Line> lines) {}

  /** A box, or the dot that a feature starts from. */
  public record Node(String id, String group, Look look, List<Line> lines) {
    public boolean isFaulty() {
      return look != Look.UNREACHABLE && lines.stream().anyMatch(line -> line.tone() == Tone.FAULT);
    }
  }

  /** What a node is. */
  public enum Look {
    START,
    STATE,
    FINAL,
    /** Stands for every state of a base, as the start of an arrow that no frame can have. */
    ANY,
    UNREACHABLE,
    /** Outside what was explored: neither reached nor known to be unreachable. */
    UNKNOWN;

    public boolean isGreyed() {
      return this == UNREACHABLE || this == UNKNOWN;
    }
  }

  /**
   * From a node, or from a group that it leaves, to a node; {@code marked} if a counterexample
   * takes it.
   */
  public record Arrow(
      String id, String from, String to, Stroke stroke, List<Line> lines, boolean marked) {
    /** Of the first arrow between two ends. */
    public static String id(String from, String to) {
      return from + "__" + to;
    }

    public boolean isLoop() {
      return from.equals(to);
    }
  }

  public List<Group> groupsIn(String group) {
    return groups.stream().filter(inner -> inner.parent().equals(group)).toList();
  }

  /** Those in its inner groups too. Empty for an id that is no group's. */
  public List<Node> nodesWithin(String group) {
    List<Node> found = new ArrayList<>(nodesIn(group));
    groupsIn(group).forEach(inner -> found.addAll(nodesWithin(inner.id())));
    return found;
  }

  public boolean isGroup(String id) {
    return groups.stream().anyMatch(group -> group.id().equals(id));
  }

  /** The arrows that each node can take: its own, and those of the groups round it. */
  public Map<String, List<Arrow>> leaving() {
    Map<String, List<Arrow>> leaving = new HashMap<>();
    for (Arrow arrow : arrows) {
      List<String> sources =
          isGroup(arrow.from())
              ? nodesWithin(arrow.from()).stream().map(Node::id).toList()
              : List.of(arrow.from());
      sources.forEach(node -> leaving.computeIfAbsent(node, key -> new ArrayList<>()).add(arrow));
    }
    return leaving;
  }

  /** The loops of each node that has any. */
  public Map<String, List<Arrow>> loops() {
    return arrows.stream().filter(Arrow::isLoop).collect(Collectors.groupingBy(Arrow::from));
  }

  /** With each loop as lines of its node. Other tools draw loops over one another, or only one. */
  public Diagram withLoopsListed() {
    Map<String, List<Arrow>> loops = loops();
    List<Node> longer = new ArrayList<>();
    for (Node node : nodes) {
      List<Line> lines = new ArrayList<>(node.lines);
      for (Arrow loop : loops.getOrDefault(node.id, List.of())) {
        Line first = loop.lines.get(0);
        lines.add(Line.of(first.tone(), "↻ " + first.text()));
        lines.addAll(loop.lines.subList(1, loop.lines.size()));
      }
      longer.add(new Node(node.id, node.group, node.look, lines));
    }
    return new Diagram(
        caption, groups, longer, arrows.stream().filter(arrow -> !arrow.isLoop()).toList(), legend);
  }

  public List<Node> nodesIn(String group) {
    return nodes.stream().filter(node -> node.group().equals(group)).toList();
  }
}
