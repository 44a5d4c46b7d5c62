package dev.statecheck.cli.internal.diagram.picture;

import java.util.List;
import java.util.Map;

/**
 * Boxes and arrows. There is at most one arrow from one node to another.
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
    UNREACHABLE,
    /** Outside what was explored: neither reached nor known to be unreachable. */
    UNKNOWN;

    public boolean isGreyed() {
      return this == UNREACHABLE || this == UNKNOWN;
    }
  }

  /** All the ways from one node to another; {@code marked} if a counterexample takes one. */
  public record Arrow(String from, String to, Stroke stroke, List<Line> lines, boolean marked) {
    public static String id(String from, String to) {
      return from + "__" + to;
    }

    public String id() {
      return id(from, to);
    }

    public boolean isLoop() {
      return from.equals(to);
    }
  }

  public List<Group> groupsIn(String group) {
    return groups.stream().filter(inner -> inner.parent().equals(group)).toList();
  }

  public List<Node> nodesIn(String group) {
    return nodes.stream().filter(node -> node.group().equals(group)).toList();
  }
}
