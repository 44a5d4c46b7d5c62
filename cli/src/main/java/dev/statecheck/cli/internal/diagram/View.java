package dev.statecheck.cli.internal.diagram;

import dev.statecheck.checker.internal.step.finding.FindingData;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.cli.internal.command.BadInput;
import dev.statecheck.cli.internal.diagram.chart.DrawableSpec;
import dev.statecheck.cli.internal.diagram.picture.Picture;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Instance;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a picture is of. */
enum View {
  KINDS,
  CONCRETE,
  OVERVIEW,
  SEQUENCE;

  private static final int MAX_VALUES = 300;

  /** The spec has nothing to show in this view. */
  static final class Unsuitable extends BadInput {
    private static final long serialVersionUID = 1;

    Unsuitable(DrawableSpec drawable, String why) {
      super("'" + drawable.report().name() + "' " + why);
    }
  }

  /** {@code wanted} is the rule or subject of the finding to show; null takes the first. */
  Picture draw(DrawableSpec drawable, @Nullable String wanted) {
    FindingData finding = choose(drawable, wanted);
    return switch (this) {
      case KINDS -> drawable.draw(drawable.kinds(), finding);
      case CONCRETE -> {
        if (drawable.report().states() > MAX_VALUES) {
          throw new Unsuitable(
              drawable,
              "has %s, and the concrete view shows up to %d. Use the default view, or --max-states 50 for those nearest the start."
                  .formatted(Text.count(drawable.report().states(), "state"), MAX_VALUES));
        }
        yield drawable.draw(drawable.concrete(), finding);
      }
      case OVERVIEW -> {
        if (!drawable.hasPeers()) {
          throw new Unsuitable(
              drawable, "is one feature that reads and sends to no other, so it has no overview.");
        }
        yield drawable.draw(drawable.overview(), finding);
      }
      case SEQUENCE -> {
        if (finding == null) {
          throw new Unsuitable(drawable, "has no counterexample to draw as a sequence.");
        }
        yield drawable.sequence(finding);
      }
    };
  }

  /** Whether the default view is a single box, while the values are few enough to draw. */
  static boolean suitsConcrete(DrawableSpec drawable) {
    List<Instance> instances = drawable.spec().wiring.instances();
    Definition feature = instances.get(0).definition();
    long states = drawable.report().states();
    return instances.size() == 1
        && feature.states().size() == 1
        && feature.nested().isEmpty()
        && states > 1
        && states <= MAX_VALUES;
  }

  private static @Nullable FindingData choose(DrawableSpec drawable, @Nullable String wanted) {
    List<FindingData> all = drawable.counterexamples();
    for (FindingData finding : all) {
      if (wanted == null
          || List.of(finding.rule().id(), finding.subject(), name(finding)).contains(wanted)) {
        return finding;
      }
    }
    if (wanted == null) {
      return null;
    }
    String known =
        all.stream().map(View::name).collect(Collectors.joining("', '", " It has: '", "'."));
    throw new Unsuitable(
        drawable, "has no finding '" + wanted + "' with a trace." + (all.isEmpty() ? "" : known));
  }

  private static String name(FindingData finding) {
    return finding.rule().id() + ":" + finding.subject();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
