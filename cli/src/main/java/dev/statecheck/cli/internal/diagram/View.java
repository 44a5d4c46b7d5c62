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

    Unsuitable(DrawableSpec survey, String why) {
      super("'" + survey.report().name() + "' " + why);
    }
  }

  /** {@code wanted} is the rule or subject of the finding to show; null takes the first. */
  Picture draw(DrawableSpec survey, @Nullable String wanted) {
    FindingData finding = choose(survey, wanted);
    return switch (this) {
      case KINDS -> survey.draw(survey.kinds(), finding);
      case CONCRETE -> {
        if (survey.report().states() > MAX_VALUES) {
          throw new Unsuitable(
              survey,
              "has %s, and the concrete view shows up to %d. Use the default view, or --max-states 50 for those nearest the start."
                  .formatted(Text.count(survey.report().states(), "state"), MAX_VALUES));
        }
        yield survey.draw(survey.concrete(), finding);
      }
      case OVERVIEW -> {
        if (!survey.hasPeers()) {
          throw new Unsuitable(
              survey, "is one feature that reads and sends to no other, so it has no overview.");
        }
        yield survey.draw(survey.overview(), finding);
      }
      case SEQUENCE -> {
        if (finding == null) {
          throw new Unsuitable(survey, "has no counterexample to draw as a sequence.");
        }
        yield survey.sequence(finding);
      }
    };
  }

  /** Whether the default view is a single box, while the values are few enough to draw. */
  static boolean suitsConcrete(DrawableSpec survey) {
    List<Instance> instances = survey.spec().wiring.instances();
    Definition feature = instances.get(0).definition();
    long states = survey.report().states();
    return instances.size() == 1
        && feature.states().size() == 1
        && feature.nested().isEmpty()
        && states > 1
        && states <= MAX_VALUES;
  }

  private static @Nullable FindingData choose(DrawableSpec survey, @Nullable String wanted) {
    List<FindingData> all = survey.counterexamples();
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
        survey, "has no finding '" + wanted + "' with a trace." + (all.isEmpty() ? "" : known));
  }

  private static String name(FindingData finding) {
    return finding.rule().id() + ":" + finding.subject();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
