package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.cli.internal.diagram.picture.Line;
import dev.statecheck.cli.internal.diagram.picture.Tone;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Parent;
import dev.statecheck.model.internal.Wiring;
import java.util.ArrayList;
import java.util.List;

/** The features of a composition, each once however many instances it has. */
final class Features {
  private Features() {}

  static List<Definition> of(Wiring wiring) {
    return wiring.instances().stream().map(Instance::definition).distinct().toList();
  }

  /** Its name, its number of instances and when it runs. */
  static List<Line> heading(Wiring wiring, Definition feature) {
    List<Instance> instances =
        wiring.instances().stream()
            .filter(instance -> instance.definition().equals(feature))
            .toList();
    List<Line> lines = new ArrayList<>();
    lines.add(
        Line.of(
            Tone.TITLE, feature.name() + (instances.size() > 1 ? " × " + instances.size() : "")));
    Parent parent = instances.get(0).parent();
    if (parent != null) {
      lines.add(Line.of(Tone.DETAIL, "while " + parent.address() + " is " + parent.state()));
    }
    return lines;
  }
}
