package dev.statecheck.checker.internal.semantics;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.environment.Sources;
import dev.statecheck.checker.internal.environment.SubscriptionCode;
import dev.statecheck.checker.internal.spec.Replies;
import dev.statecheck.checker.internal.spec.Route;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.PendingTask;
import dev.statecheck.checker.internal.value.Domains;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.checker.internal.value.proxy.EnvCall;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Source;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Which events arrive unasked, and on which subscription each reply arrives. Thread-safe. */
public final class Subscriptions {

  /** A reply has come on a subscription whose events were taken to be free. Start again. */
  public static final class Relearn extends RuntimeException {
    private static final long serialVersionUID = 1;
    public final transient Source source;

    Relearn(Source source) {
      super(null, null, false, false);
      this.source = source;
    }
  }

  private final SpecModel spec;
  private final Domains domains;
  private final List<Route> routes;
  private final Sources sources;

  /** The subscriptions on which a replies function answers, so that nothing on them is free. */
  private final Set<Source> replyOnly;

  private final List<Kind> named = new ArrayList<>();
  private final IdentityHashMap<Replies, List<Object>> listed = new IdentityHashMap<>();

  /** {@code learnt} are subscriptions that an earlier attempt saw a function answer on. */
  Subscriptions(SpecModel spec, Domains domains, Sources sources, Set<Source> learnt) {
    this.sources = sources;
    this.spec = spec;
    this.domains = domains;
    this.replyOnly = new HashSet<>(learnt);
    this.routes = Route.allOf(spec.wiring);
    for (Replies replies : spec.replies) {
      if (spec.replies.stream()
              .filter(other -> other.method().key().equals(replies.method().key()))
              .count()
          > 1) {
        throw new SpecException(
            "There are two replies for " + replies.method().key() + ". Merge them into one.");
      }
      if (replies.function() == null) {
        list(replies);
      } else if (replies.areEvents()) {
        guessReplyOnly(replies);
      }
    }
    for (Kind event : spec.repeats) {
      if (event.leaves().stream().allMatch(leaf -> sources.routesOfKind(leaf).isEmpty())) {
        throw new SpecException(
            "repeats(%s) names no event that '%s' subscribes to. Only the event that answers a void method can come again: name that, or remove it."
                .formatted(event.source(), spec.wiring.name()));
      }
    }
  }

  private void list(Replies replies) {
    List<Object> events = new ArrayList<>();
    for (Object alternative : replies.alternatives()) {
      Kind kind = alternative instanceof Class<?> type ? Kind.of(type) : Kind.ofValue(alternative);
      for (Kind leaf : kind.leaves()) {
        if (sources.routesOfKind(leaf).isEmpty()) {
          throw notAnEvent(replies, leaf);
        }
      }
      named.add(kind);
      events.addAll(alternative instanceof Class ? domains.of(kind) : List.of(alternative));
    }
    listed.put(replies, distinct(events));
  }

  private void guessReplyOnly(Replies replies) {
    if (routes.stream().map(Route::source).distinct().count() == 1) {
      replyOnly.add(routes.get(0).source());
      return;
    }
    try {
      for (Object event :
          Objects.requireNonNull(replies.function()).apply(replies.method().sample())) {
        replyOnly.add(route(replies, -1, event).source());
      }
    } catch (RuntimeException placeholderArguments) {
      // The first real call will tell.
    }
  }

  /** The events that may arrive on {@code route} at any time, or make its code fail. */
  List<Input.Event> freeEvents(Route route) {
    Source source = route.source();
    SubscriptionCode code = sources.of(route);
    Predicate<Kind> anyTime = leaf -> spec.anyTime.stream().anyMatch(kind -> kind.covers(leaf));
    Predicate<Kind> reply = leaf -> named.stream().anyMatch(kind -> kind.covers(leaf));
    Predicate<Kind> free =
        leaf -> anyTime.test(leaf) || !(replyOnly.contains(source) || reply.test(leaf));
    List<Object> events =
        new ArrayList<>(
            Inputs.valuesOf(Kind.of(source.eventType()), free.and(code::triesValuesOf), domains));
    for (SubscriptionCode.Mapped mapped : code.mapped()) {
      Kind kind = Kind.ofValue(mapped.action());
      Object sent = mapped.event();
      if (anyTime.test(kind)
          || (free.test(kind) && (sent == null || !reply.test(Kind.ofValue(sent))))) {
        events.add(mapped.action());
      }
    }
    code.failing().stream().filter(event -> !reply.test(Kind.ofValue(event))).forEach(events::add);
    Set<Object> seen = new HashSet<>();
    return events.stream()
        .map(event -> new Input.Event(route.instance(), source, event, code.arrival(event)))
        .filter(
            input ->
                !code.isFollowed()
                    || (!input.arrival().isDropped() && seen.add(input.arrival().identity())))
        .toList();
  }

  /** Each reply that {@code call} can get. */
  List<Input.Reply> replies(PendingTask pending, EnvCall call, Replies replies) {
    List<Object> events = listed.get(replies);
    List<Input.Reply> inputs = new ArrayList<>();
    for (Object event : events == null ? compute(replies, call) : events) {
      Route route = route(replies, pending.run().instance(), event);
      if (events == null && !replyOnly.contains(route.source())) {
        throw new Relearn(route.source());
      }
      inputs.add(
          new Input.Reply(
              pending,
              route.instance(),
              route.source(),
              event,
              sources.of(route).arrivalOfReply(event)));
    }
    return inputs;
  }

  private List<Object> compute(Replies replies, EnvCall call) {
    Collection<?> events = replies.eventsFor(call);
    List<Object> ordered = distinct(events);
    if (!(events instanceof List)) {
      ordered.sort(Comparator.comparing(Text::of));
    }
    return ordered;
  }

  private List<Object> distinct(Collection<?> events) {
    return new ArrayList<>(domains.distinct(new ArrayList<Object>(events)));
  }

  private Route route(Replies replies, int caller, Object event) {
    Route route = sources.routeOfReply(caller, event);
    if (route != null) {
      return route;
    }
    if (sources.routesOf(event).isEmpty()) {
      throw notAnEvent(replies, Kind.ofValue(event));
    }
    throw new SpecException(
        "%s answers %s, and several features subscribe to it. Subscribe once, on the composition."
            .formatted(Kind.ofValue(event), replies.method().key()));
  }

  private SpecException notAnEvent(Replies replies, Kind kind) {
    String events =
        routes.stream()
            .flatMap(route -> Kind.of(route.source().eventType()).leaves().stream())
            .map(Kind::name)
            .distinct()
            .collect(Collectors.joining(", "));
    return new SpecException(
        "replies at %s answers %s with %s, which '%s' does not subscribe to. %s"
            .formatted(
                replies.method().location(),
                replies.method().key(),
                kind,
                spec.wiring.name(),
                events.isEmpty()
                    ? "Add .subscribe(…) to the feature."
                    : "Its events are: " + events + "."));
  }
}
