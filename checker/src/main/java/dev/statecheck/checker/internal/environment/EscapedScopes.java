package dev.statecheck.checker.internal.environment;

import dev.statecheck.checker.internal.step.finding.Gap;
import dev.statecheck.checker.internal.value.NamedProxy;
import dev.statecheck.checker.internal.value.proxy.StandIn;
import dev.statecheck.model.internal.Location;
import dev.statecheck.model.internal.Site;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;

/**
 * Finds effects that hand their scope or environment to something that the checker does not run,
 * such as a thread pool that already exists. Either that something has used them by the end of the
 * search, or it still holds them; a collection shows the second.
 */
final class EscapedScopes {
  static final String HELP =
      "Move that work behind the environment, as a method that returns a CompletionStage.";

  private static final int MAX_WATCHED_PER_SITE = 2_000;

  private final Map<Site, List<WeakReference<Object>>> watched = new HashMap<>();
  private final Set<Site> escaped = ConcurrentHashMap.newKeySet();
  private final Set<Location> strayCalls = ConcurrentHashMap.newKeySet();

  /** Returns {@code scopeOrProxy}. */
  synchronized Object watch(Object scopeOrProxy, Site site) {
    if (site.cause() instanceof Site.Cause.Timer) {
      return scopeOrProxy;
    }
    List<WeakReference<Object>> references =
        watched.computeIfAbsent(site, unused -> new ArrayList<>());
    if (references.size() == MAX_WATCHED_PER_SITE) {
      references.removeIf(reference -> reference.refersTo(null));
    }
    if (references.size() == MAX_WATCHED_PER_SITE) {
      references.subList(MAX_WATCHED_PER_SITE / 2, MAX_WATCHED_PER_SITE).clear();
    }
    references.add(new WeakReference<>(scopeOrProxy));
    return scopeOrProxy;
  }

  void usedElsewhere(Site site) {
    escaped.add(site);
  }

  void calledFromAnotherThread() {
    strayCalls.add(Location.ofCaller());
  }

  /** Call this when no effect is running. */
  synchronized List<Gap> find() {
    List<Gap> gaps = new ArrayList<>();
    if (holders().findAny().isPresent()) {
      if (collect()) {
        holders().forEach(escaped::add);
      } else {
        gaps.add(
            new Gap(
                "the checker needs one garbage collection to see what effects hold on to, and this JVM refuses",
                "remove -XX:+DisableExplicitGC, or use another collector",
                Location.UNKNOWN));
      }
    }
    for (Site site : escaped) {
      String reason =
          site
              + " hands its scope or environment to a thread, field or callback that the checker does not run";
      gaps.add(new Gap(reason, HELP, site.location()));
    }
    for (Location line : strayCalls) {
      gaps.add(new Gap("an effect calls the environment from a thread of its own", HELP, line));
    }
    return gaps;
  }

  static boolean collect() {
    WeakReference<Object> canary = new WeakReference<>(new Object());
    System.gc();
    if (!canary.refersTo(null)) {
      try {
        // Unlike System.gc(), this works under -XX:+DisableExplicitGC.
        ManagementFactory.getPlatformMBeanServer()
            .invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"), "gcRun", null, null);
      } catch (JMException unsupported) {
        return false;
      }
    }
    return canary.refersTo(null);
  }

  private Stream<Site> holders() {
    return watched.entrySet().stream()
        .filter(entry -> entry.getValue().stream().anyMatch(EscapedScopes::isHeld))
        .map(Map.Entry::getKey);
  }

  private static boolean isHeld(WeakReference<Object> reference) {
    Object held = reference.get();
    return held != null && !(NamedProxy.of(held) instanceof StandIn standIn && standIn.isKept());
  }
}
