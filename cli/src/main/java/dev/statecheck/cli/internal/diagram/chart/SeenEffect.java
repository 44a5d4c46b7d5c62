package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.value.Shape;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Site;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A re-entry, command, message or transition effect of a transition.
 *
 * @param name of the command or message; empty for a transition effect
 * @param value the command or message; null if there is none, or if it varies
 * @param site runs it, if anything does
 */
record SeenEffect(
    String lead, String name, @Nullable Object value, String tail, @Nullable Site site) {
  /** A longer value would crowd the picture. */
  private static final int MAX_VALUE = 40;

  private static final Occurrence.Visitor<List<SeenEffect>> EFFECTS =
      new Occurrence.Visitor<>(
          started -> List.of(),
          stopped -> List.of(),
          died -> List.of(),
          handled -> List.of(),
          ignored -> List.of(),
          handlerFailed -> List.of(),
          effectStarted -> ofEffect(effectStarted),
          cleanedUp -> List.of(),
          called ->
              called.site().cause() instanceof Site.Cause.Code
                  ? List.of(new SeenEffect("", called.call().key().toString(), null, "", null))
                  : List.of(),
          timerStarted -> List.of(),
          timerCancelled -> List.of(),
          queued -> List.of(),
          commandDropped -> ofValue("", commandDropped.command(), " (never run)", null),
          sent ->
              ofValue("send ", sent.message().action(), " to " + sent.message().to().name(), null),
          held -> List.of(),
          read -> List.of(),
          partTaken -> List.of(),
          effectFailed -> List.of(),
          callbackTaken -> List.of(),
          leaked -> List.of(),
          fatal -> List.of());

  static List<SeenEffect> of(DrawnTransition drawn) {
    List<SeenEffect> effects = new ArrayList<>();
    if (drawn.handled().reenters()) {
      effects.add(new SeenEffect("", "re-enter", null, "", null));
    }
    drawn.occurrences().forEach(occurrence -> effects.addAll(occurrence.accept(EFFECTS)));
    return effects;
  }

  private static List<SeenEffect> ofEffect(Occurrence.EffectStarted effect) {
    if (effect.site().cause() instanceof Site.Cause.Request) {
      return ofValue("", effect.trigger(), "", effect.site());
    }
    return effect.site().endsWithState()
        ? List.of()
        : List.of(new SeenEffect("", "", null, "", effect.site()));
  }

  private static List<SeenEffect> ofValue(
      String lead, Object value, String tail, @Nullable Site site) {
    return List.of(new SeenEffect(lead, Kind.ofValue(value).name(), value, tail, site));
  }

  SeenEffect withoutValue() {
    return new SeenEffect(lead, name, null, tail, site);
  }

  String label() {
    String full = name;
    if (value != null) {
      Shape shape = Shape.of(value.getClass());
      full =
          shape.fields().size() == 1
              ? name + "(" + Text.of(shape.parts(value)[0]) + ")"
              : Text.of(value);
    }
    return lead + (full.length() > MAX_VALUE ? name : full) + tail;
  }
}
