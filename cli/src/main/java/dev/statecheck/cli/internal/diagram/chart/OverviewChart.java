package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.spec.ChannelSpec;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.diagram.picture.Caption;
import dev.statecheck.cli.internal.diagram.picture.Diagram;
import dev.statecheck.cli.internal.diagram.picture.Diagram.Look;
import dev.statecheck.cli.internal.diagram.picture.Line;
import dev.statecheck.cli.internal.diagram.picture.Stroke;
import dev.statecheck.cli.internal.diagram.picture.Tone;
import dev.statecheck.model.internal.ActionRole;
import dev.statecheck.model.internal.Address;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Source;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One node for each feature: who sends what to whom, who reads whom, and who runs whom. */
final class OverviewChart implements Chart {
  private static final String EVENTS = "events";
  private static final Map<Stroke, String> LEGEND =
      Map.of(Stroke.SOLID, "sends", Stroke.DASHED, "reads", Stroke.DOTTED, "runs as a child");

  private final SpecModel spec;
  private final Wiring wiring;
  private final List<Definition> features;

  /** Those of the features, then those of the peers of a feature that is checked alone. */
  private final List<String> names;

  OverviewChart(SpecModel spec) {
    this.spec = spec;
    this.wiring = spec.wiring;
    this.features = Features.of(wiring);
    Stream<String> peers = features.stream().flatMap(OverviewChart::peers).map(Address::name);
    this.names = Stream.concat(features.stream().map(Definition::name), peers).distinct().toList();
  }

  private static Stream<Address> peers(Definition feature) {
    return Stream.concat(
        feature.reads().stream(), feature.sends().stream().map(Definition.Outgoing::to));
  }

  @Override
  public Diagram draw(Caption caption) {
    List<Diagram.Node> nodes = new ArrayList<>();
    Arrows arrows = new Arrows();
    for (Instance instance : wiring.instances()) {
      if (instance.parent() != null) {
        Line when = Line.of(Tone.REPLY, "runs it while " + instance.parent().state());
        arrows.add(
            id(instance.parent().address().name()),
            id(instance.name()),
            Stroke.DOTTED,
            List.of(when));
      }
    }
    for (Definition feature : features) {
      nodes.add(new Diagram.Node(id(feature.name()), Diagram.TOP, Look.STATE, describe(feature)));
      names.forEach(peer -> connect(feature, peer, arrows));
    }
    for (String peer : names.subList(features.size(), names.size())) {
      List<Line> lines =
          List.of(Line.of(Tone.TITLE, peer), Line.of(Tone.DETAIL, "not part of this spec"));
      nodes.add(new Diagram.Node(id(peer), Diagram.TOP, Look.UNKNOWN, lines));
    }
    if (!wiring.shared().isEmpty()) {
      List<Line> title = List.of(Line.of(Tone.TITLE, "shared events"));
      nodes.add(0, new Diagram.Node(EVENTS, Diagram.TOP, Look.STATE, title));
      features.forEach(feature -> share(feature, arrows));
    }
    return new Diagram(caption, List.of(), nodes, arrows.list(), LEGEND);
  }

  private List<Line> describe(Definition feature) {
    List<Line> lines = new ArrayList<>(Features.heading(wiring, feature).subList(0, 1));
    lines.add(Line.of(Tone.DETAIL, "states: " + feature.states()));
    String takes =
        feature.actions().leaves().stream()
            .filter(action -> feature.hasRole(action, ActionRole.PUBLIC))
            .map(feature.actions()::name)
            .collect(Collectors.joining(", "));
    if (!takes.isEmpty()) {
      lines.add(Line.of(Tone.DETAIL, "public actions: " + takes));
    }
    return lines;
  }

  private void connect(Definition feature, String peer, Arrows arrows) {
    String from = id(feature.name());
    List<Line> sends = new ArrayList<>();
    for (Definition.Outgoing outgoing : feature.sends()) {
      for (Kind message : outgoing.action().leaves()) {
        Line line = Line.of(Tone.ACTION, "sends " + message + instance(outgoing.to(), " to "));
        if (outgoing.to().name().equals(peer) && !sends.contains(line)) {
          sends.add(line);
        }
      }
    }
    if (!sends.isEmpty()) {
      spec.channels.stream()
          .filter(channel -> nameOf(channel.from()).equals(feature.name()))
          .filter(channel -> nameOf(channel.to()).equals(peer))
          .map(OverviewChart::channel)
          .distinct()
          .forEach(sends::add);
      arrows.add(from, id(peer), Stroke.SOLID, sends);
    }
    feature.reads().stream()
        .filter(read -> read.name().equals(peer))
        .map(read -> Line.of(Tone.REPLY, "reads" + instance(read, " ")))
        .distinct()
        .forEach(line -> arrows.add(from, id(peer), Stroke.DASHED, List.of(line)));
  }

  private void share(Definition feature, Arrows arrows) {
    for (Source source : wiring.shared()) {
      for (Kind event : Kind.of(source.eventType()).leaves()) {
        if (feature.hasRole(event, ActionRole.MESSAGE)) {
          Line line = Line.of(Tone.ACTION, event.name());
          arrows.add(EVENTS, id(feature.name()), Stroke.SOLID, List.of(line));
        }
      }
    }
  }

  private static Line channel(ChannelSpec channel) {
    return Line.of(
        Tone.DETAIL,
        "channel: holds "
            + Text.number(channel.capacity())
            + (channel.reorders() ? ", reorders" : "")
            + (channel.losses() > 0 ? ", loses " + channel.losses() : "")
            + (channel.duplicates() > 0 ? ", duplicates " + channel.duplicates() : ""));
  }

  private static String instance(Address address, String lead) {
    return address.number() == Address.ALL ? "" : lead + address;
  }

  @Override
  public @Nullable String nodeOf(int instance, @Nullable Object[] states) {
    return states[instance] == null ? null : id(nameOf(instance));
  }

  @Override
  public List<String> arrowsOf(Step step) {
    List<String> ids = new ArrayList<>();
    if (step.input() instanceof Input.Transit transit) {
      ids.add(
          arrow(nameOf(spec.channels.get(transit.channel()).from()), nameOf(transit.instance())));
    }
    for (Occurrence.Sent sent : step.all(Occurrence.Sent.class)) {
      ids.add(arrow(nameOf(sent.instance()), sent.message().to().name()));
    }
    return ids;
  }

  private String arrow(String from, String to) {
    return Diagram.Arrow.id(id(from), id(to));
  }

  private String nameOf(int instance) {
    return wiring.instances().get(instance).name();
  }

  private String id(String feature) {
    return "f" + names.indexOf(feature);
  }
}
