package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.value.Durations;
import dev.statecheck.cli.internal.diagram.picture.Line;
import dev.statecheck.cli.internal.diagram.picture.Tone;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Site;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Words what a feature's effects, timers and commands were seen to do. */
record EffectLines(ObservedBehaviour seen) {

  /** For the effects of {@code in(state, …)} itself, not those of its bases. */
  List<Line> of(Kind state) {
    Set<String> texts = new LinkedHashSet<>();
    List<String> exits = new ArrayList<>();
    for (Site site : seen.feature.sites()) {
      if (site.endsWithState() && site.block() != null && site.block().kind().equals(state)) {
        seen.calls(site).forEach(call -> texts.add("entry / " + call));
        texts.addAll(timers(site));
        seen.cleanUps(site).forEach(call -> exits.add("exit / " + call));
        if (seen.calls(site).isEmpty() && timers(site).isEmpty() && seen.cleanUps(site).isEmpty()) {
          texts.add("entry / an effect");
        }
      }
    }
    texts.addAll(exits);
    return texts.stream().map(text -> Line.of(Tone.DETAIL, text)).toList();
  }

  String input(int action, Set<Duration> delays) {
    return seen.feature.actions().name(action) + (delays.isEmpty() ? "" : " after " + span(delays));
  }

  /** One for each counter, command and transition effect. */
  List<Line> of(TransitionDetails details) {
    Set<String> effects = new LinkedHashSet<>(details.counts());
    for (SeenEffect effect : details.effects()) {
      List<String> work = new ArrayList<>();
      if (effect.site() != null) {
        work.addAll(seen.calls(effect.site()));
        work.addAll(timers(effect.site()));
      }
      String label = effect.label().isEmpty() && work.isEmpty() ? "an effect" : effect.label();
      effects.add(
          label + (label.isEmpty() || work.isEmpty() ? "" : ": ") + String.join(", ", work));
    }
    return effects.stream().map(effect -> Line.of(Tone.DETAIL, "/ " + effect)).toList();
  }

  private List<String> timers(Site site) {
    return seen.timers(site).entrySet().stream()
        .map(timer -> "timer " + span(timer.getValue()) + " / " + timer.getKey())
        .toList();
  }

  private static String span(Set<Duration> delays) {
    String shortest = Durations.text(Collections.min(delays));
    return delays.size() == 1
        ? shortest
        : shortest + " to " + Durations.text(Collections.max(delays));
  }
}
