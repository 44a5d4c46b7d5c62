package dev.statecheck.cli.internal.diagram.text;

import static guru.nidi.graphviz.attribute.Attributes.attr;
import static guru.nidi.graphviz.model.Factory.mutGraph;
import static guru.nidi.graphviz.model.Factory.mutNode;

import dev.statecheck.cli.internal.diagram.picture.Diagram;
import dev.statecheck.cli.internal.diagram.picture.Line;
import guru.nidi.graphviz.attribute.Label;
import guru.nidi.graphviz.model.Link;
import guru.nidi.graphviz.model.MutableGraph;
import guru.nidi.graphviz.model.MutableNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes DOT, for Graphviz to draw. */
public final class Dot {
  private static final String RED = "#d1242f";
  private static final String GREY = "#6b7280";

  private Dot() {}

  public static String write(Diagram withLoops) {
    Diagram diagram = withLoops.withLoopsListed();
    MutableGraph graph = mutGraph("statecheck").setDirected(true);
    graph.graphAttrs().add("fontname", "Helvetica");
    graph.graphAttrs().add("labelloc", "t");
    graph.graphAttrs().add("compound", "true");
    graph.graphAttrs().add("newrank", "true");
    graph.graphAttrs().add("nodesep", "0.5");
    graph.graphAttrs().add(label(diagram.caption().lines()));
    graph.nodeAttrs().add("fontname", "Helvetica");
    graph.nodeAttrs().add("shape", "box");
    graph.nodeAttrs().add("style", "rounded");
    graph.linkAttrs().add("fontname", "Helvetica");
    graph.linkAttrs().add("fontsize", "12");
    fill(graph, diagram, Diagram.TOP);
    // Links start at bare nodes of the same name, or their targets would be pulled into their
    // clusters.
    Map<String, MutableNode> sources = new LinkedHashMap<>();
    for (Diagram.Arrow arrow : diagram.arrows()) {
      Link link = link(arrow);
      String tail = arrow.from();
      if (diagram.isGroup(tail)) {
        // DOT has no edge from a cluster, but it can cut one from a node short at the cluster's
        // edge.
        link = link.add(attr("ltail", "cluster_" + tail));
        List<Diagram.Node> within = diagram.nodesWithin(tail);
        tail = within.get(within.size() - 1).id();
      }
      sources.computeIfAbsent(tail, id -> mutNode(id)).addLink(link);
    }
    sources.values().forEach(graph::add);

    return graph + "\n";
  }

  private static void fill(MutableGraph graph, Diagram diagram, String group) {
    diagram.nodesIn(group).forEach(node -> graph.add(node(node)));
    for (Diagram.Group inner : diagram.groupsIn(group)) {
      MutableGraph cluster = mutGraph(inner.id()).setDirected(true).setCluster(true);
      cluster.graphAttrs().add(label(inner.lines()));
      cluster.graphAttrs().add("labeljust", "l");
      cluster.graphAttrs().add("style", "rounded");
      cluster.graphAttrs().add("color", GREY);
      fill(cluster, diagram, inner.id());
      graph.add(cluster);
    }
  }

  private static MutableNode node(Diagram.Node node) {
    MutableNode drawn = mutNode(node.id());
    if (node.look() == Diagram.Look.START) {
      return drawn.add("shape", "point").add("width", "0.15");
    }
    drawn.add(label(node.lines()));
    if (node.look() == Diagram.Look.FINAL) {
      drawn.add("peripheries", "2");
    }
    if (node.look() == Diagram.Look.ANY) {
      drawn.add("shape", "oval").add("color", GREY);
    }
    if (node.look().isGreyed()) {
      drawn.add("style", "rounded,dashed,filled").add("fillcolor", "#f3f4f6");
      drawn.add("color", GREY).add("fontcolor", GREY);
    } else if (node.isFaulty()) {
      drawn.add("style", "rounded,filled").add("fillcolor", "#ffebe9").add("color", RED);
    }
    return drawn;
  }

  private static Link link(Diagram.Arrow arrow) {
    Link link = Link.to(mutNode(arrow.to()));
    link.add(attr("style", arrow.stroke().name().toLowerCase(Locale.ROOT)));
    if (!arrow.lines().isEmpty()) {
      link.add(label(arrow.lines()));
    }
    return arrow.marked() ? link.add(attr("color", RED)).add(attr("penwidth", "2.5")) : link;
  }

  private static Label label(List<Line> lines) {
    return Label.html(lines.stream().map(Dot::styled).collect(Collectors.joining("<br/>")));
  }

  private static String styled(Line line) {
    // Graphviz reads \N and its like even in an HTML label.
    String text = Xml.escape(line.text().replace("\\", "\\\\"));
    return switch (line.tone()) {
      case TITLE, ACTION -> "<b>" + text + "</b>";
      case REPLY -> "<i>" + text + "</i>";
      case DETAIL -> "<font point-size=\"11\" color=\"" + GREY + "\">" + text + "</font>";
      case FAULT -> "<font color=\"" + RED + "\">" + text + "</font>";
      default -> text;
    };
  }
}
