package dev.statecheck.cli.internal.diagram.chart;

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

  /** The action's line, named {@code id}, then one for each command and transition effect. */
  List<Line> of(ObservedBehaviour.Way way, ObservedBehaviour.Company company, String id) {
    String action = seen.feature.actions().name(way.action());
    Set<String> deeds = new LinkedHashSet<>();
    for (ObservedBehaviour.Deed deed : company.deeds()) {
      List<String> work = new ArrayList<>();
      if (deed.site() != null) {
        work.addAll(seen.calls(deed.site()));
        work.addAll(timers(deed.site()));
      }
      String label = deed.label().isEmpty() && work.isEmpty() ? "an effect" : deed.label();
      deeds.add(label + (label.isEmpty() || work.isEmpty() ? "" : ": ") + String.join(", ", work));
    }
    List<Line> lines = new ArrayList<>();
    String wait = company.delays().isEmpty() ? "" : " after " + span(company.delays());
    lines.add(new Line(way.origin().tone(), action + wait, id));
    deeds.forEach(deed -> lines.add(Line.of(Tone.DETAIL, "/ " + deed)));
    return lines;
  }

  private List<String> timers(Site site) {
    return seen.timers(site).entrySet().stream()
        .map(timer -> "timer " + span(timer.getValue()) + " / " + timer.getKey())
        .toList();
  }

  private static String span(Set<Duration> delays) {
    String shortest = Origin.text(Collections.min(delays));
    return delays.size() == 1 ? shortest : shortest + " to " + Origin.text(Collections.max(delays));
  }
}
