package dev.statecheck.cli.internal.diagram.chart;

import dev.statecheck.checker.internal.step.InstanceStep;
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
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** All that one feature was seen to do, in any of its instances, with the values left out. */
final class ObservedBehaviour {
  /** One kind of action that leads from one kind of state to another. */
  record TransitionKind(NestedKinds from, NestedKinds to, int action, Origin origin) {
    static final Comparator<TransitionKind> ORDER =
        Comparator.comparing(TransitionKind::from)
            .thenComparing(TransitionKind::to)
            .thenComparing(TransitionKind::origin)
            .thenComparing(TransitionKind::action);
  }

  /** A command or transition effect. {@code label} may be empty, and {@code site} runs it. */
  record SeenEffect(String label, @Nullable Site site) {}

  /** The delays and effects seen with a kind of transition, for any of its values. */
  record TransitionDetails(Set<Duration> delays, Set<SeenEffect> effects) {}

  /** What came of an action. */
  enum Fate {
    HANDLED,
    IGNORED,
    REFUSED,
    UNHANDLED,
    THROWS
  }

  private static final Occurrence.Visitor<List<SeenEffect>> EFFECTS =
      new Occurrence.Visitor<>(
          started -> List.of(),
          stopped -> List.of(),
          handled -> List.of(),
          ignored -> List.of(),
          handlerFailed -> List.of(),
          effectStarted -> effectOf(effectStarted),
          cleanedUp -> List.of(),
          called -> List.of(),
          timerStarted -> List.of(),
          timerCancelled -> List.of(),
          queued -> List.of(),
          commandDropped -> withoutSite(name(commandDropped.command()) + " (never run)"),
          sent ->
              withoutSite(
                  "send " + name(sent.message().action()) + " to " + sent.message().to().name()),
          held -> List.of(),
          read -> List.of(),
          effectFailed -> List.of(),
          fatal -> List.of());

  final Definition feature;
  final Set<NestedKinds> places = new TreeSet<>();
  final Set<NestedKinds> starts = new TreeSet<>();
  final Set<NestedKinds> terminal = new TreeSet<>();
  final Set<NestedKinds> notTerminal = new TreeSet<>();
  final Map<TransitionKind, TransitionDetails> transitions = new TreeMap<>(TransitionKind.ORDER);

  private final Map<Site, Set<String>> calls = new HashMap<>();
  private final Map<Site, Set<String>> cleanUps = new HashMap<>();
  private final Map<Site, Map<String, Set<Duration>>> timers = new HashMap<>();
  private final Map<Integer, Set<Fate>> fates = new HashMap<>();

  /** The site whose clean-up is running, if any is. */
  private @Nullable Site cleaning;

  /** Takes in an occurrence, and says whether it shows something new. */
  private final Occurrence.Visitor<Boolean> collector =
      new Occurrence.Visitor<>(
          started -> seeStart(started.state()),
          stopped -> false,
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
          effectFailed -> false,
          fatal -> false);

  ObservedBehaviour(Definition feature) {
    this.feature = feature;
  }

  TransitionKind kindOf(DrawnTransition drawn) {
    Occurrence.Handled handled = drawn.handled();
    return new TransitionKind(
        NestedKinds.of(feature, handled.from()),
        NestedKinds.of(feature, handled.to()),
        feature.actions().indexOf(handled.action()),
        drawn.origin());
  }

  void see(DrawnTransition drawn) {
    TransitionKind transition = kindOf(drawn);
    TransitionDetails details = transitions.get(transition);
    if (details == null) {
      details = new TransitionDetails(new TreeSet<>(), new LinkedHashSet<>());
      transitions.put(transition, details);
      places.add(transition.from);
      places.add(transition.to);
    }
    if (drawn.delay() != null) {
      details.delays.add(drawn.delay());
    }
    for (Occurrence occurrence : drawn.occurrences()) {
      details.effects.addAll(occurrence.accept(EFFECTS));
    }
  }

  private static List<SeenEffect> effectOf(Occurrence.EffectStarted effect) {
    boolean command = effect.site().cause() instanceof Site.Cause.Request;
    return effect.site().endsWithState()
        ? List.of()
        : List.of(new SeenEffect(command ? name(effect.trigger()) : "", effect.site()));
  }

  private static List<SeenEffect> withoutSite(String label) {
    return List.of(new SeenEffect(label, null));
  }

  private static String name(Object value) {
    return Kind.ofValue(value).name();
  }

  void see(InstanceStep share) {
    cleaning = null;
    share.forEach(collector);
  }

  private boolean seeStart(Object state) {
    NestedKinds place = NestedKinds.of(feature, state);
    places.add(place);
    return starts.add(place);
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
