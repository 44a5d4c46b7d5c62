package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.step.InstanceStep;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Reaction;
import dev.statecheck.model.internal.Site;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** All that one feature was seen to do, in any of its instances, with the values left out. */
final class ObservedBehaviour {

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
  final Map<TransitionKind, TransitionDetails> transitions = new LinkedHashMap<>();
  final ArrowGuards guards;
  private final Map<Integer, Set<Integer>> targets = new HashMap<>();

  /** In how many ways each kind of state and action ends. */
  private final Map<List<Object>, Integer> endings = new HashMap<>();

  private final Map<Site, Set<String>> calls = new HashMap<>();
  private final Map<Site, Set<String>> cleanUps = new HashMap<>();
  private final Map<Site, Map<String, Set<Duration>>> timers = new HashMap<>();
  private final Map<Integer, Set<Fate>> fates = new HashMap<>();

  /** The site whose clean-up is running, if any is. */
  private @Nullable Site cleaning;

  /** Takes in an occurrence, and says whether it shows something new. */
  private final Occurrence.Visitor<Boolean> collector =
      new Occurrence.Visitor<>(
          started -> seeStart(started),
          stopped -> false,
          died -> false,
          handled -> arrived(handled.from(), handled.action(), Fate.HANDLED),
          ignored ->
              ignored.state() != null
                  && arrived(ignored.state(), ignored.action(), fate(ignored.why())),
          handlerFailed -> arrived(handlerFailed.state(), handlerFailed.action(), Fate.THROWS),
          effectStarted -> seeCleanUp(null),
          cleanedUp -> seeCleanUp(cleanedUp.site()),
          called -> seeCall(called),
          timerStarted -> seeTimer(timerStarted),
          timerCancelled -> false,
          queued -> false,
          commandDropped -> false,
          sent -> false,
          held -> false,
          read -> false,
          partTaken -> false,
          effectFailed -> false,
          callbackTaken -> false,
          leaked -> false,
          fatal -> false);

  ObservedBehaviour(Definition feature) {
    this.feature = feature;
    this.guards = new ArrowGuards(feature);
  }

  void see(DrawnTransition drawn) {
    TransitionKind kind = TransitionKind.of(feature, drawn);
    see(kind).see(drawn);
  }

  private TransitionDetails see(TransitionKind kind) {
    TransitionDetails details = transitions.get(kind);
    if (details == null) {
      details = new TransitionDetails();
      transitions.put(kind, details);
      places.add(kind.from());
      if (kind.to() != null) {
        places.add(kind.to());
        targets
            .computeIfAbsent(cell(kind.from().leaf(), kind.action()), key -> new TreeSet<>())
            .add(kind.to().leaf());
      }
      endings.merge(List.of(kind.from(), kind.action()), 1, Integer::sum);
    }
    return details;
  }

  /** The kind of an arrival that a handler refused or threw at; null for any other. */
  @Nullable TransitionKind withoutArrow(Occurrence occurrence) {
    if (occurrence instanceof Occurrence.HandlerFailed failed) {
      return TransitionKind.withoutArrow(feature, failed.state(), failed.action());
    }
    return occurrence instanceof Occurrence.Ignored ignored
            && ignored.why() == Occurrence.Why.REFUSED
            && ignored.state() != null
        ? TransitionKind.withoutArrow(feature, ignored.state(), ignored.action())
        : null;
  }

  /** Whether some kind of state and action ends in several ways. */
  boolean hasChoices() {
    return endings.size() < transitions.size();
  }

  /** Whether a guard may have to tell steps of this kind from others. */
  boolean mayNeedGuard(TransitionKind kind) {
    return endings.getOrDefault(List.of(kind.from(), kind.action()), 0) > 1
        || baseOfHandler(kind.from(), kind.action()) != null;
  }

  /** Null if the handler is the state's own, or that of all states. */
  @Nullable Kind baseOfHandler(NestedKinds place, int action) {
    Reaction reaction = feature.reaction(place.leaf(), action);
    return reaction != null
            && reaction.state().isWiderThan(feature.states().leaves().get(place.leaf()))
            && !reaction.state().covers(Kind.of(feature.stateType()))
        ? reaction.state()
        : null;
  }

  TransitionDetails details(List<TransitionKind> kinds) {
    TransitionDetails all = new TransitionDetails();
    kinds.forEach(kind -> all.addAll(Objects.requireNonNull(transitions.get(kind))));
    return all;
  }

  /** The numbers of the states that the action led to. */
  Set<Integer> targets(int leaf, int action) {
    return targets.getOrDefault(cell(leaf, action), Set.of());
  }

  void see(InstanceStep share) {
    cleaning = null;
    share.forEach(collector);
    TransitionKind undrawn = share.main() == null ? null : withoutArrow(share.main());
    if (undrawn != null) {
      see(undrawn);
    }
  }

  private boolean seeStart(Occurrence.Started started) {
    NestedKinds place = NestedKinds.of(feature, started.state());
    places.add(place);
    return !started.resumes() && starts.add(place);
  }

  private boolean seeCleanUp(@Nullable Site site) {
    cleaning = site;
    return false;
  }

  private boolean seeCall(Occurrence.Called called) {
    EnvCall call = called.call();
    return (called.site().equals(cleaning) ? cleanUps : calls)
        .computeIfAbsent(called.site(), site -> new LinkedHashSet<>())
        .add(
            call.receiver().replaceAll("\\(.*\\)", "(…)")
                + call.method()
                + (call.arguments().isEmpty() ? "()" : "(…)"));
  }

  private boolean seeTimer(Occurrence.TimerStarted timer) {
    return timers
        .computeIfAbsent(timer.site(), site -> new TreeMap<>())
        .computeIfAbsent(feature.actions().nameOf(timer.task().action()), a -> new TreeSet<>())
        .add(timer.task().delay());
  }

  private static Fate fate(Occurrence.Why why) {
    return switch (why) {
      case ON_PURPOSE -> Fate.IGNORED;
      case REFUSED -> Fate.REFUSED;
      case UNHANDLED, NOT_RUNNING -> Fate.UNHANDLED;
    };
  }

  private boolean arrived(Object state, Object action, Fate fate) {
    int cell = cell(NestedKinds.leafOf(feature, state), feature.actions().indexOf(action));
    return fates.computeIfAbsent(cell, key -> EnumSet.noneOf(Fate.class)).add(fate);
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
