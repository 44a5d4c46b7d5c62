package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.spec.Modelling;
import dev.statecheck.checker.internal.spec.Route;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Arrival;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.JavaType;
import dev.statecheck.checker.internal.value.Place;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.checker.internal.value.solve.CallTrial;
import dev.statecheck.model.Events;
import dev.statecheck.model.internal.Instance;
import dev.statecheck.model.internal.Kind;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The user's code between a subscription's sources and its feature, such as a filter, a mapping or
 * a merge. It is followed as a function of one event. Where it is more than that, there is a gap,
 * and events arrive as they are. Thread-safe.
 */
public final class SubscriptionCode {
  /** What one source is sent, and what comes of it. */
  private record Trial(
      int listener, List<@Nullable Object> arguments, OpenSubscription.Handling handling) {
    @Nullable Object event() {
      return arguments.size() == 1 ? arguments.get(0) : null;
    }
  }

  /** An event of another type, or null for a callback's arguments, and one action made of it. */
  public record Mapped(@Nullable Object event, Object action) {}

  private static final String MOVE =
      "Let the subscription only filter or map each event, and move the rest into a handler, an effect or the environment.";
  private static final int MAX_OPENINGS = 256;
  private static final int MAX_WATCHED = 1_000;

  private final SpecModel spec;
  private final Route route;
  private final Assumptions assumptions;
  private final Kind eventKind;
  private final Set<Gap> gaps = new LinkedHashSet<>();
  private final List<String> assumed = new ArrayList<>();
  private final AtomicBoolean usedElsewhere = new AtomicBoolean();
  private final List<WeakReference<Object>> leftOpen = new ArrayList<>();
  private final List<Trial> trials = new ArrayList<>();
  private final Map<Object, List<Arrival>> arrivals = new HashMap<>();

  /** Kinds of event that are taken to arrive as they are, since the trials cannot tell. */
  private final Set<Kind> trusted = new LinkedHashSet<>();

  /** Kinds of event that no trial delivered, and those of them that another value might. */
  private final Set<Kind> undelivered = new LinkedHashSet<>();

  private final Set<Kind> doubtful = new HashSet<>();

  /** Kinds of event whose values the spec lists, so that none made of a sample is added. */
  private final Set<Kind> listed = new HashSet<>();

  private List<EnvCall> calls = List.of();
  private List<String> sources = List.of();

  /** For each listener, the class of its events; {@code Void} if it has no one parameter. */
  private List<Class<?>> sent = List.of();

  private boolean runsDefaults = true;
  private boolean direct;
  private boolean followed;
  private Occurrence.@Nullable EffectFailed closeFailure;
  private @Nullable SpecException refusal;

  SubscriptionCode(
      SpecModel spec, Route route, Assumptions assumptions, Domains domains, Modelling modelling) {
    this.spec = spec;
    this.route = route;
    this.assumptions = assumptions;
    this.eventKind = Kind.of(route.source().eventType());
    try {
      OpenSubscription first = subscribe();
      if (modelling.runsSubscriptions()) {
        study(first, domains);
      } else {
        gaps.clear();
        closeFailure = null;
      }
    } catch (SpecException e) {
      refusal = e;
    } catch (RuntimeException | AssertionError e) {
      refusal =
          new SpecException(
              "The subscription of %s fails with %s. It should only pick the Events out of the environment."
                  .formatted(owner(), Text.of(e)),
              e);
    }
  }

  private OpenSubscription open(Choices choices) {
    OpenSubscription open = new OpenSubscription(assumptions, choices, runsDefaults, usedElsewhere);
    open.open(spec.wiring, route);
    return open;
  }

  private OpenSubscription subscribe() {
    OpenSubscription first = open(new Choices());
    if (first.listeners.isEmpty()) {
      // A default method may have been a placeholder, which the real environment overrides.
      first.close();
      runsDefaults = false;
      first = open(new Choices());
    }
    direct = first.isDirect();
    calls = List.copyOf(first.calls);
    sources = first.listeners.stream().map(OpenSubscription.Listener::source).toList();
    sent =
        first.listeners.stream()
            .<Class<?>>map(
                one ->
                    one.parameters().size() == 1
                        ? JavaType.boxed(one.parameters().get(0).raw())
                        : Void.class)
            .toList();

    List<Object> early = new ArrayList<>(first.delivered);
    Throwable error = first.close();
    closeFailure = error == null ? null : failure("closing " + this, error);
    for (EnvCall call : calls) {
      if (isRuled(call)) {
        throw new SpecException(
            "The subscription of %s calls %s, which the checker would not see. Move that call into an effect."
                .formatted(owner(), call.key()));
      }
    }
    first.calls.stream()
        .filter(this::isRuled)
        .forEach(
            call ->
                gap(
                    "calls " + call.key() + " as it closes",
                    "Move that call into a state effect's scope.onExit(…)."));
    if (!early.isEmpty()) {
      gap(
          "delivers " + Text.of(early.get(0)) + " as it subscribes",
          "Dispatch that from an effect of the initial state.");
    }

    return first;
  }

  private boolean isRuled(EnvCall call) {
    return call.key().returnsStage() || assumptions.isNamed(call.key());
  }

  private void study(OpenSubscription first, Domains domains) {
    if (!isAlwaysDirect()) {
      direct = false;
      calls.stream()
          .filter(first::isRead)
          .limit(1)
          .forEach(call -> gap("depends on what " + call.key() + " returns", MOVE));
      if (sources.isEmpty()) {
        assumed.add("is outside the environment, and delivers every " + eventKind);
      } else if (gaps.isEmpty()) {
        SourceEvents events = new SourceEvents(spec, domains, eventKind);
        tryEach(first.listeners, events);
        followed = gaps.isEmpty();
        if (followed) {
          sortKinds(events);
        }
      }
    }
  }

  /** What the environment answers may decide which {@code Events} the feature gets. */
  private boolean isAlwaysDirect() {
    Choices choices = new Choices();
    for (int i = 0; direct && i < MAX_OPENINGS; i++) {
      OpenSubscription open = open(choices);
      boolean alsoDirect = open.isDirect();
      open.close();
      if (!alsoDirect || !choices.advance()) {
        return alsoDirect;
      }
    }
    return false;
  }

  private void tryEach(List<OpenSubscription.Listener> listeners, SourceEvents events) {
    for (int i = 0; i < sent.size() && gaps.isEmpty(); i++) {
      try {
        for (List<@Nullable Object> arguments : events.argumentsOf(listeners.get(i).parameters())) {
          trials.add(new Trial(i, arguments, handle(i, arguments)));
        }
      } catch (SpecException noValues) {
        gap(
            "cannot be run without the events of " + sources.get(i),
            String.valueOf(noValues.getMessage()));
      }
    }
    // State in a static field shows only in what a longer run delivers.
    OpenSubscription open = leaveOpen(open(new Choices()));
    for (int i = 0; i < 2 * trials.size(); i++) {
      Trial trial = trials.get(i < trials.size() ? i : 2 * trials.size() - 1 - i);
      requireSame(trial.handling.identity(), open.send(trial.listener, trial.arguments).identity());
      if (trial.handling.error() != null && trial.event() == null) {
        gap("throws " + Text.of(trial.handling.error()), "Let it deliver or drop every event.");
      }
    }
  }

  /** Sends one event to a new subscription, twice. */
  private OpenSubscription.Handling handle(int listener, List<@Nullable Object> arguments) {
    OpenSubscription open = open(new Choices());
    List<Object> state = open.state();
    open.calls.clear();
    OpenSubscription.Handling handling = open.send(listener, arguments);
    for (EnvCall call : open.calls) {
      if (isRuled(call) || open.isAnswered(call) || call.method().equals("close")) {
        gap("calls " + call.key() + " as an event arrives", MOVE);
        return handling;
      }
    }
    requireSame(state, open.state());
    requireSame(handling.identity(), open.send(listener, arguments).identity());
    if (handling.delivered().isEmpty()) {
      leaveOpen(open);
    }
    return handling;
  }

  private OpenSubscription leaveOpen(OpenSubscription open) {
    if (leftOpen.size() < MAX_WATCHED) {
      leftOpen.add(new WeakReference<>(open));
    }
    return open;
  }

  private void requireSame(Object before, Object after) {
    if (!before.equals(after)) {
      gap("keeps state, or acts in two ways on the same event", MOVE);
    }
  }

  /** Decides about each kind of event whether the trials show all that can arrive of it. */
  private void sortKinds(SourceEvents events) {
    List<Object> delivered =
        trials.stream().flatMap(trial -> trial.handling.delivered().stream()).toList();
    boolean drops = trials.stream().anyMatch(trial -> trial.handling.delivered().isEmpty());
    for (Kind leaf : eventKind.leaves()) {
      boolean seen = delivered.stream().anyMatch(leaf::matches);
      boolean tried = trials.stream().anyMatch(trial -> leaf.matches(trial.event()));
      if (!isSent(leaf) && events.samplesOthers() && events.isListed(leaf)) {
        listed.add(leaf);
      }
      if (isSent(leaf)
          ? !tried
          : events.samplesOthers()
              && (seen ? listed.contains(leaf) || !events.areAmong(leaf, delivered) : !drops)) {
        trusted.add(leaf);
      } else if (!seen) {
        undelivered.add(leaf);
        if (events.samplesOthers() || (isSent(leaf) && !events.areAllTried(leaf))) {
          doubtful.add(leaf);
        }
      }
    }
    undelivered.stream()
        .filter(leaf -> doubtful.contains(leaf) && hasOwnHandler(leaf))
        .forEach(this::doubt);
    List<Kind> dropped =
        trials.stream()
            .filter(trial -> trial.handling.delivered().isEmpty() && trial.handling.error() == null)
            .flatMap(trial -> Stream.ofNullable(trial.event()))
            .filter(event -> !eventKind.matches(event) && !(event instanceof Collection))
            .map(Kind::ofValue)
            .distinct()
            .toList();
    List<Kind> untried = trusted.stream().filter(leaf -> !isSent(leaf)).toList();
    assumed.add(
        "treats each event by itself"
            + (untried.isEmpty() ? "" : ", can deliver any " + names(untried))
            + (dropped.isEmpty() || spec.replies.isEmpty() ? "" : ", may drop " + names(dropped))
            + (undelivered.isEmpty() ? "" : ", and never delivers " + names(undelivered)));
  }

  private static String names(Collection<Kind> kinds) {
    return kinds.stream().map(Kind::name).collect(Collectors.joining(" or "));
  }

  /** Whether a handler waits for {@code leaf}, and for nothing that has been seen to arrive. */
  private boolean hasOwnHandler(Kind leaf) {
    return spec.wiring.instances().stream()
        .filter(instance -> route.instance() < 0 || route.instance() == instance.index())
        .map(Instance::definition)
        .flatMap(
            feature -> {
              int action = feature.actions().leaves().indexOf(leaf);
              return IntStream.range(0, action < 0 ? 0 : feature.states().size())
                  .mapToObj(state -> feature.reaction(state, action));
            })
        .anyMatch(
            reaction ->
                reaction != null
                    && reaction.handler() != null
                    && undelivered.containsAll(reaction.action().leaves()));
  }

  private void doubt(Kind leaf) {
    String type = isSent(leaf) ? leaf.type().getSimpleName() : sent.get(0).getSimpleName();
    gap(
        "delivers no " + leaf + " for the events that were tried",
        "List events that get through, with .values(" + type + ".class, …).");
  }

  /** Each event that a source was sent, to send again with other values. */
  Stream<CallTrial> sentAgain() {
    return trials.stream()
        .map(
            trial ->
                new CallTrial(
                    Collections.nCopies(trial.arguments.size(), Place.IN_SOURCE),
                    trial.arguments,
                    arguments -> open(new Choices()).send(trial.listener, arguments)));
  }

  /** False if events arrive as they are. */
  public boolean isFollowed() {
    return followed;
  }

  /** Whether a source can send events of this kind. */
  public boolean isSent(Kind kind) {
    return followed && sent.stream().anyMatch(type -> type.isAssignableFrom(kind.type()));
  }

  /**
   * Whether the values of {@code leaf} itself are to be tried, rather than only {@link #mapped}.
   */
  public boolean triesValuesOf(Kind leaf) {
    return !followed || isSent(leaf) || trusted.contains(leaf);
  }

  public boolean neverDelivers(Kind leaf) {
    return undelivered.contains(leaf);
  }

  /** What it makes of the events that are not the feature's own. */
  public List<Mapped> mapped() {
    return foreignTrials()
        .flatMap(
            trial ->
                trial.handling.delivered().stream()
                    .filter(eventKind::matches)
                    .map(action -> new Mapped(trial.event(), action)))
        .filter(one -> listed.stream().noneMatch(leaf -> leaf.matches(one.action)))
        .toList();
  }

  /** As {@link #mapped}, but all of them, and with a callback's arguments as a list. */
  public List<Mapped> conversions() {
    return foreignTrials()
        .flatMap(
            trial -> {
              Object sent = trial.arguments().size() == 1 ? trial.event() : trial.arguments();
              return trial.handling.delivered().stream().map(action -> new Mapped(sent, action));
            })
        .toList();
  }

  /** The events that are not the feature's own, and on which it fails. */
  public List<Object> failing() {
    return foreignTrials()
        .filter(trial -> arrival(trial.handling).failure() != null)
        .flatMap(trial -> Stream.ofNullable(trial.event()))
        .toList();
  }

  private Stream<Trial> foreignTrials() {
    return trials.stream().filter(trial -> followed && !eventKind.matches(trial.event()));
  }

  /** What comes of {@code event}: one that a source sends, or else one that the code makes. */
  public Arrival arrival(Object event) {
    return followed
        ? ways(event).stream().filter(way -> !way.isDropped()).findFirst().orElse(Arrival.DROPPED)
        : Arrival.of(event);
  }

  /** As {@link #arrival}, for an event that must come, so that to drop it matters. */
  public synchronized Arrival arrivalOfReply(Object event) {
    Kind kind = Kind.ofValue(event);
    if (followed && ways(event).size() > 1) {
      ambiguous(event);
    } else if (!direct && sources.isEmpty()) {
      gap(
          "gets the reply " + kind + " from outside the environment",
          "Subscribe to an Events that the environment returns.");
    } else if (doubtful.contains(kind) && !isSent(kind)) {
      doubt(kind);
    }
    return arrival(event);
  }

  private void ambiguous(Object event) {
    gap(
        "treats " + Kind.ofValue(event) + " differently on each of its sources",
        "Give each source an event type of its own, or merge them in the environment.");
  }

  /** The different things that can come of {@code event}. */
  private synchronized List<Arrival> ways(Object event) {
    Object identity = Identity.loosely(event);
    List<Arrival> known = arrivals.get(identity);
    if (known != null) {
      return known;
    }
    Map<Object, Arrival> ways = new LinkedHashMap<>();
    Consumer<Arrival> add = way -> ways.putIfAbsent(way.identity(), way);
    for (int i = 0; i < sent.size(); i++) {
      if (sent.get(i).isInstance(event)) {
        OpenSubscription.Handling handling = handle(i, List.of(event));
        if (handling.delivered().size() > 1) {
          gap(
              "makes several events of one " + Kind.ofValue(event),
              "Deliver one event, and let an effect dispatch the others.");
        }
        add.accept(arrival(handling));
      }
    }
    if (ways.isEmpty()) {
      add.accept(
          undelivered.stream().anyMatch(leaf -> leaf.matches(event))
              ? Arrival.DROPPED
              : Arrival.of(event));
    } else if (!ways.containsKey(identity)
        && mapped().stream().anyMatch(one -> Identity.loosely(one.action).equals(identity))) {
      add.accept(Arrival.of(event));
    }
    if (ways.values().stream().filter(way -> !way.isDropped()).count() > 1) {
      ambiguous(event);
    }
    List<Arrival> found = List.copyOf(ways.values());
    arrivals.put(identity, found);
    return found;
  }

  private Arrival arrival(OpenSubscription.Handling handling) {
    Throwable error = handling.error();
    for (Object action : handling.delivered()) {
      if (!eventKind.matches(action)) {
        error =
            new IllegalArgumentException(
                "it delivers " + Text.of(action) + ", which is no " + eventKind);
        error.setStackTrace(new StackTraceElement[0]);
      }
    }
    if (error != null) {
      return new Arrival(null, failure(toString(), error));
    }
    return handling.delivered().isEmpty()
        ? Arrival.DROPPED
        : Arrival.of(handling.delivered().get(0));
  }

  private Occurrence.EffectFailed failure(String what, Throwable error) {
    return new Occurrence.EffectFailed(
        Math.max(0, route.instance()), what, route.source().location(), error);
  }

  /** Notes a gap if one event of a source reaches both, which separate inputs would not show. */
  void requireOwnEvents(SubscriptionCode other) {
    for (String source : sources) {
      if (!other.sources.contains(source)) {
        continue;
      }
      if (direct && other.direct) {
        throw new SpecException(
            "%s and %s both subscribe to %s(). Subscribe once: for several features, on the composition, with .receives(…) on each."
                .formatted(other.owner(), owner(), source));
      }
      if (!followed
          || !other.followed
          || !Collections.disjoint(passing(source), other.passing(source))) {
        gap(
            "shares events of " + source + "() with that of " + other.owner(),
            "Subscribe once: for several features, on the composition, with .receives(…) on each.");
      }
    }
  }

  private Set<Kind> passing(String source) {
    return trials.stream()
        .filter(
            trial ->
                sources.get(trial.listener).equals(source) && !trial.handling.delivered().isEmpty())
        .map(
            trial ->
                Optional.ofNullable(trial.event()).map(Kind::ofValue).orElse(Kind.of(Void.class)))
        .collect(Collectors.toSet());
  }

  private void gap(String what, String help) {
    gaps.add(
        new Gap(
            this + " " + what + ", so the checker cannot follow it",
            help,
            route.source().location()));
  }

  /** Call this after the search. */
  synchronized List<Gap> gaps(boolean seeksEscapes) {
    BooleanSupplier held = () -> leftOpen.stream().anyMatch(open -> !open.refersTo(null));
    if (followed
        && ((seeksEscapes && held.getAsBoolean() && EscapedScopes.collect() && held.getAsBoolean())
            || usedElsewhere.get())) {
      // That is also why it seemed to drop events.
      gaps.clear();
      gap("hands its listener to a thread, field or source outside the environment", MOVE);
    }
    return gaps.stream().limit(1).toList();
  }

  Stream<String> assumptions() {
    return assumed.stream()
        .map(line -> "the subscription at " + route.source().location() + " " + line);
  }

  void requireUsable() {
    if (refusal != null) {
      throw refusal;
    }
  }

  /** The calls that it makes to get at its sources, without the {@code subscribe} on each. */
  List<EnvCall> calls() {
    return calls.stream()
        .filter(call -> call.key().method().getDeclaringClass() != Events.class)
        .toList();
  }

  public Occurrence.@Nullable EffectFailed closeFailure() {
    return closeFailure;
  }

  private String owner() {
    String name =
        route.instance() < 0
            ? spec.wiring.name()
            : spec.wiring.instances().get(route.instance()).label();
    return "'" + name + "' (" + route.source().location() + ")";
  }

  @Override
  public String toString() {
    return "the subscription to " + eventKind;
  }
}
