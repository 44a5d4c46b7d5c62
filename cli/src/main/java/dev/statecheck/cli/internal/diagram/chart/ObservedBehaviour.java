package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Site;
import java.time.Duration;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** All that one feature was seen to do, in any of its instances, with the values left out. */
final class ObservedBehaviour {
  /** One kind of action that leads from one place to another. */
  record Way(NestedKinds from, NestedKinds to, int action, Origin origin) {
    static final Comparator<Way> ORDER =
        Comparator.comparing(Way::from)
            .thenComparing(Way::to)
            .thenComparing(Way::origin)
            .thenComparing(Way::action);
  }

  /** A command or transition effect. {@code label} may be empty, and {@code site} runs it. */
  record Deed(String label, @Nullable Site site) {}

  /** What goes with a way, for one value or another. */
  record Company(Set<Duration> delays, Set<Deed> deeds) {}

  /** What came of an action. */
  enum Fate {
    HANDLED,
    IGNORED,
    REFUSED,
    UNHANDLED,
    THROWS
  }

  final Definition feature;
  final Set<NestedKinds> places = new TreeSet<>();
  final Set<NestedKinds> starts = new TreeSet<>();
  final Set<NestedKinds> terminal = new TreeSet<>();
  final Set<NestedKinds> notTerminal = new TreeSet<>();
  final Map<Way, Company> ways = new TreeMap<>(Way.ORDER);

  private final Map<Site, Set<String>> calls = new HashMap<>();
  private final Map<Site, Set<String>> cleanUps = new HashMap<>();
  private final Map<Site, Map<String, Set<Duration>>> timers = new HashMap<>();
  private final Map<Integer, Set<Fate>> fates = new HashMap<>();

  ObservedBehaviour(Definition feature) {
    this.feature = feature;
  }

  Way wayOf(DrawnTransition move) {
    Occurrence.Handled handled = move.handled();
    return new Way(
        NestedKinds.of(feature, handled.from()),
        NestedKinds.of(feature, handled.to()),
        feature.actions().indexOf(handled.action()),
        move.origin());
  }

  void see(DrawnTransition move) {
    Way way = wayOf(move);
    Company company = ways.get(way);
    if (company == null) {
      company = new Company(new TreeSet<>(), new LinkedHashSet<>());
      ways.put(way, company);
      places.add(way.from);
      places.add(way.to);
    }
    if (move.delay() != null) {
      company.delays.add(move.delay());
    }
    for (Occurrence occurrence : move.aftermath()) {
      Deed deed = deed(occurrence);
      if (deed != null) {
        company.deeds.add(deed);
      }
    }
  }

  private static @Nullable Deed deed(Occurrence occurrence) {
    if (occurrence instanceof Occurrence.EffectStarted effect && !effect.site().endsWithState()) {
      boolean command = effect.site().cause() instanceof Site.Cause.Request;
      return new Deed(command ? Kind.ofValue(effect.trigger()).name() : "", effect.site());
    } else if (occurrence instanceof Occurrence.Sent sent) {
      String message = Kind.ofValue(sent.message().action()).name();
      return new Deed("send " + message + " to " + sent.message().to().name(), null);
    }
    return occurrence instanceof Occurrence.CommandDropped dropped
        ? new Deed(Kind.ofValue(dropped.command()).name() + " (never run)", null)
        : null;
  }

  /** {@code cleaning} is the site whose clean-up is running, if any is. */
  void see(Occurrence occurrence, @Nullable Site cleaning) {
    if (occurrence instanceof Occurrence.Started started) {
      NestedKinds place = NestedKinds.of(feature, started.state());
      starts.add(place);
      places.add(place);
    } else if (occurrence instanceof Occurrence.Called called) {
      EnvCall call = called.call();
      (called.site().equals(cleaning) ? cleanUps : calls)
          .computeIfAbsent(called.site(), site -> new LinkedHashSet<>())
          .add(
              call.receiver().replaceAll("\\(.*\\)", "(…)")
                  + call.method()
                  + (call.arguments().isEmpty() ? "()" : "(…)"));
    } else if (occurrence instanceof Occurrence.TimerStarted timer) {
      timers
          .computeIfAbsent(timer.site(), site -> new TreeMap<>())
          .computeIfAbsent(feature.actions().nameOf(timer.task().action()), a -> new TreeSet<>())
          .add(timer.task().delay());
    } else if (occurrence instanceof Occurrence.Handled handled) {
      arrived(handled.from(), handled.action(), Fate.HANDLED);
    } else if (occurrence instanceof Occurrence.HandlerFailed failed) {
      arrived(failed.state(), failed.action(), Fate.THROWS);
    } else if (occurrence instanceof Occurrence.Ignored ignored && ignored.state() != null) {
      Fate fate =
          switch (ignored.why()) {
            case ON_PURPOSE -> Fate.IGNORED;
            case REFUSED -> Fate.REFUSED;
            case UNHANDLED, NOT_RUNNING -> Fate.UNHANDLED;
          };
      arrived(ignored.state(), ignored.action(), fate);
    }
  }

  private void arrived(Object state, Object action, Fate fate) {
    int cell = cell(NestedKinds.leafOf(feature, state), feature.actions().indexOf(action));
    fates.computeIfAbsent(cell, key -> EnumSet.noneOf(Fate.class)).add(fate);
  }

  private int cell(int leaf, int action) {
    return leaf * feature.actions().size() + action;
  }

  Set<Fate> fates(int leaf, int action) {
    return fates.getOrDefault(cell(leaf, action), Set.of());
  }

  Set<String> calls(Site site) {
    return calls.getOrDefault(site, Set.of());
  }

  Set<String> cleanUps(Site site) {
    return cleanUps.getOrDefault(site, Set.of());
  }

  /** The delays of the timers that a site starts, by the name of their action. */
  Map<String, Set<Duration>> timers(Site site) {
    return site.cause() instanceof Site.Cause.Timer timer
        ? Map.of(feature.actions().nameOf(timer.action()), Set.of(timer.delay()))
        : timers.getOrDefault(site, Map.of());
  }
}
