package dev.statecheck.cli.internal.diagram.layout;

import static guru.nidi.graphviz.attribute.Attributes.attr;
import static guru.nidi.graphviz.model.Factory.mutGraph;
import static guru.nidi.graphviz.model.Factory.mutNode;

import guru.nidi.graphviz.model.Link;
import guru.nidi.graphviz.model.MutableGraph;
import guru.nidi.graphviz.model.MutableNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Blank boxes of fixed sizes, in clusters, and the ties between them: a job for an engine. */
public final class LayoutRequest {
  /** The room between a cluster's frame and what it holds. */
  public static final int MARGIN = 14;

  /** DOT measures in inches of this many points, which are our pixels. */
  static final double INCH = 72;

  /** Beyond this many ties, an engine had better be quick than tidy. */
  private static final int MANY_TIES = 300;

  private static final String TOP = "";

  /** A line from a box to a lower one. */
  public record Tie(String upper, String lower) {}

  private final Map<String, List<String>> clusters = new HashMap<>();
  private final Map<String, List<MutableNode>> boxes = new HashMap<>();
  private final Map<String, MutableNode> sources = new LinkedHashMap<>();

  private int ties;

  /** The empty id is that of the whole graph. */
  public void cluster(String id, String parent) {
    clusters.computeIfAbsent(parent, key -> new ArrayList<>()).add(id);
  }

  public void box(String id, String cluster, double width, double height) {
    boxes
        .computeIfAbsent(cluster, key -> new ArrayList<>())
        .add(mutNode(id).add("width", inches(width)).add("height", inches(height)));
  }

  /** A heavier tie is kept shorter and straighter. */
  public void tie(Tie tie, int weight) {
    Link link = Link.to(mutNode(tie.lower)).add(attr("weight", weight));
    sources.computeIfAbsent(tie.upper, id -> mutNode(id)).addLink(link);
    ties++;
  }

  boolean isLarge() {
    return ties > MANY_TIES;
  }

  /** The engines disagree on how many pixels one unit of a cluster's margin is. */
  String toDot(double marginUnit) {
    String margin = String.format(Locale.ROOT, "%.4f", MARGIN / marginUnit);
    MutableGraph graph = mutGraph("skeleton").setDirected(true);
    fill(graph, TOP, margin);
    sources.values().forEach(graph::add);
    graph.graphAttrs().add("nodesep", inches(22));
    graph.graphAttrs().add("ranksep", inches(26));

    graph.nodeAttrs().add("shape", "rect");
    graph.nodeAttrs().add("fixedsize", "true");
    graph.nodeAttrs().add("label", "");
    graph.linkAttrs().add("dir", "none");
    return graph.toString();
  }

  private void fill(MutableGraph graph, String id, String margin) {
    boxes.getOrDefault(id, List.of()).forEach(graph::add);
    for (String inner : clusters.getOrDefault(id, List.of())) {
      MutableGraph cluster = mutGraph(inner).setDirected(true).setCluster(true);
      cluster.graphAttrs().add("margin", margin);
      fill(cluster, inner, margin);
      graph.add(cluster);
    }
  }

  private static String inches(double pixels) {
    return String.format(Locale.ROOT, "%.4f", pixels / INCH);
  }
}
