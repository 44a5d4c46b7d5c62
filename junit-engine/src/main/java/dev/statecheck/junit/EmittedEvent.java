package dev.statecheck.junit;

import dev.statecheck.checker.internal.spec.Replies;
import dev.statecheck.checker.internal.spec.Route;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Input;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.checker.internal.step.Task;
import dev.statecheck.checker.internal.value.Identity;
import dev.statecheck.checker.internal.value.Text;
import dev.statecheck.junit.internal.live.LiveStore;
import dev.statecheck.junit.internal.live.LiveTask;
import dev.statecheck.model.internal.ActionRole;
import dev.statecheck.model.internal.Definition;
import dev.statecheck.model.internal.Kind;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the subscription on which a test's event arrives, and the call that it answers. */
final class EmittedEvent {
  private final SpecModel spec;
  private final LiveStore live;
  private final Object event;

  EmittedEvent(TestStoreDriver driver, Object event) {
    this.spec = driver.spec;
    this.live = driver.live;
    this.event = Objects.requireNonNull(event, "the event is null");
  }

  /** {@code instance} is null for whichever subscribes. */
  Step unasked(@Nullable Integer instance) {
    List<Route> routes = live.sources().routesOf(event);
    if (routes.isEmpty() && isMessage()) {
      return live.event(0, null, event);
    }
    Route route =
        only(
            routes.stream().filter(one -> instance == null || one.instance() == instance).toList());
    if (spec.anyTime.stream().noneMatch(kind -> kind.matches(event))) {
      for (LiveTask call : live.waiting(Task.Unanswered.class)) {
        if (answers(call) && route.equals(live.sources().routeOfReply(call.instance(), event))) {
          return live.reply(call, route.instance(), route.source(), event);
        }
      }
    }
    return live.event(route.instance(), route.source(), event);
  }

  /** {@code instance} is null for whichever got the reply. */
  Step again(@Nullable Integer instance) {
    List<Input.Event> earlier =
        live.repeatable().stream()
            .filter(reply -> instance == null || reply.instance() == instance)
            .filter(reply -> Identity.loosely(reply.event()).equals(Identity.loosely(event)))
            .toList();
    if (earlier.isEmpty()) {
      throw new IllegalArgumentException(
          "%s cannot come again. It must have come as a reply, and the spec must name it in repeats(…). These can: %s."
              .formatted(
                  Text.of(event),
                  Text.of(live.repeatable().stream().map(Input.Event::event).toList())));
    } else if (earlier.stream().anyMatch(reply -> reply.instance() != earlier.get(0).instance())) {
      throw new IllegalArgumentException(
          "Several features got %s. Name one, with repeat(peer, event).".formatted(Text.of(event)));
    }
    return live.event(earlier.get(0));
  }

  Step answering(LiveTask call) {
    Route route = live.sources().routeOfReply(call.instance(), event);
    route = route == null ? only(live.sources().routesOf(event)) : route;
    return live.reply(call, route.instance(), route.source(), event);
  }

  private boolean isMessage() {
    Definition feature = spec.wiring.instances().get(0).definition();
    return !spec.wiring.composed() && feature.hasRole(Kind.ofValue(event), ActionRole.MESSAGE);
  }

  private boolean answers(LiveTask call) {
    Replies replies = live.environment().assumptions().repliesTo(call.call().key());
    if (replies == null) {
      return false;
    }
    // Unlike the search, a test may make a call for which the function gives no event.
    Collection<?> events =
        replies.function() == null ? replies.alternatives() : replies.function().apply(call.call());
    return events.stream()
        .anyMatch(
            one ->
                one instanceof Class<?> type
                    ? type.isInstance(event)
                    : Identity.loosely(one).equals(Identity.loosely(event)));
  }

  private Route only(List<Route> routes) {
    if (routes.isEmpty()) {
      throw new IllegalArgumentException(
          "Nothing subscribes to %s. Use dispatch(…) for a public action; a private one comes from a timer or a call."
              .formatted(Text.of(event)));
    }
    // The composition's own subscription has no peer to name it by.
    int first = routes.get(0).instance();
    if (first >= 0 && routes.stream().anyMatch(route -> route.instance() != first)) {
      throw new IllegalArgumentException(
          "Several features subscribe to %s. Name one, with emit(peer, event)."
              .formatted(Text.of(event)));
    }
    return routes.get(0);
  }
}
