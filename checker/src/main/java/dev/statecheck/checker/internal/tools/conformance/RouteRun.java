package dev.statecheck.checker.internal.tools.conformance;

import dev.statecheck.checker.SpecException;
import dev.statecheck.checker.internal.value.Durations;
import dev.statecheck.checker.internal.value.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Takes one fresh implementation along one route, from set-up to tear-down. */
final class RouteRun {
  /** The start, then where each action led. It stops short if the route cannot be followed. */
  final List<PossibleNodes> positions = new ArrayList<>();

  /** The actions given so far. */
  final List<DrivenAction> given = new ArrayList<>();

  private final Implementation implementation;
  private final ObservableGraph observable;
  private final List<DrivenAction> route;
  private final boolean withRefusals;

  /** {@code withRefusals} also tries, wherever the route passes, what should be refused there. */
  RouteRun(ObservableGraph observable, List<DrivenAction> route, boolean withRefusals) {
    this.implementation = observable.implementation;
    this.observable = observable;
    this.route = route;
    this.withRefusals = withRefusals;
  }

  /** Null if the implementation did as the feature allows. */
  @Nullable Divergence run() throws InterruptedException {
    Object target = setUp();
    Divergence divergence;
    try {
      divergence = follow(target);
    } catch (InterruptedException | RuntimeException | Error e) {
      tearDown(target);
      throw e;
    }
    Throwable thrown = tearDown(target);
    // An implementation that has gone wrong may well fail to shut down, but the divergence matters
    // more.
    if (thrown != null && divergence == null) {
      throw broken("tear-down", thrown);
    }
    return divergence;
  }

  private Object setUp() {
    try {
      return Objects.requireNonNull(implementation.setUp().call(), "it returned null");
    } catch (Exception | AssertionError e) {
      throw broken("set-up", e);
    }
  }

  private @Nullable Throwable tearDown(Object target) {
    try {
      implementation.tearDown().apply(target);
      return null;
    } catch (Exception | AssertionError e) {
      return e;
    }
  }

  private SpecException broken(String what, Throwable error) {
    return new SpecException(
        "The %s of '%s' (%s) throws %s. It must work for every path."
            .formatted(what, implementation.name(), implementation.location(), Text.of(error)),
        error);
  }

  private @Nullable Divergence follow(Object target) throws InterruptedException {
    Divergence divergence = arrive(target, observable.starts(), route.isEmpty(), "at the start");
    ArrayDeque<DrivenAction> left = new ArrayDeque<>(route);
    ArrayDeque<DrivenAction> refusals = new ArrayDeque<>();
    while (divergence == null && !(left.isEmpty() && refusals.isEmpty())) {
      boolean onRoute = refusals.isEmpty();
      DrivenAction next = (onRoute ? left : refusals).remove();
      PossibleNodes here = positions.get(positions.size() - 1);
      AllowedOutcomes choice = observable.from(here).get(next);
      if (choice == null) {
        // It went another of the ways that the feature allows.
        return null;
      }
      given.add(next);
      divergence = take(target, here, choice, left.isEmpty() && refusals.isEmpty());
      if (withRefusals && onRoute && divergence == null) {
        refusals.addAll(observable.refusalsIn(positions.get(positions.size() - 1)));
      }
    }
    return divergence;
  }

  private @Nullable Divergence take(
      Object target, PossibleNodes here, AllowedOutcomes choice, boolean last)
      throws InterruptedException {
    Throwable thrown = null;
    try {
      choice.perform().apply(target, choice.action());
    } catch (InterruptedException e) {
      throw e;
    } catch (Exception | AssertionError | StackOverflowError e) {
      thrown = e;
    }
    String action = Text.of(choice.action());
    Mapping mapping = implementation.mapping();
    if (thrown != null && !mapping.isRefusal(thrown)) {
      String hint =
          "If that means \"refused here\", add .refusedWith(%s.class)."
              .formatted(thrown.getClass().getSimpleName());
      return diverge(
          choice.outcomes(),
          "throws " + Text.of(thrown) + " at " + action,
          choice.mayRefuse() ? List.of(hint) : List.of());
    } else if (thrown != null && !choice.mayRefuse()) {
      return diverge(
          choice.outcomes(),
          "refuses " + action + ", which the feature accepts here",
          List.of("The implementation throws " + Text.of(thrown) + "."));
    } else if (thrown == null && choice.mustRefuse() && !mapping.refusals().isEmpty()) {
      return diverge(
          choice.outcomes(),
          "accepts " + action + ", which the feature refuses here",
          List.of("The implementation returns without the exception that means a refusal."));
    }
    PossibleNodes unchanged =
        new Observation(here.looks(), null).among(choice.outcomes()).orElse(null);
    List<PossibleNodes> allowed =
        thrown != null && unchanged != null ? List.of(unchanged) : choice.outcomes();
    // An unchanged state may still change, so wait out the time. Refusals in a row share one wait.
    boolean fullWait = last || (unchanged != null && !choice.mustRefuse());
    return arrive(target, allowed, fullWait, "after " + action);
  }

  private @Nullable Divergence arrive(
      Object target, List<PossibleNodes> allowed, boolean fullWait, String when)
      throws InterruptedException {
    Observation observation = Observation.settled(implementation, target, allowed, fullWait);
    PossibleNodes reached = observation.among(allowed).orElse(null);
    if (reached != null) {
      positions.add(reached);
      return null;
    }
    String expected =
        allowed.stream().map(one -> Text.of(one.looks())).collect(Collectors.joining(" or "));
    if (observation.problem() != null) {
      return diverge(
          allowed, "does not show " + expected + " " + when, List.of(observation.problem()));
    }
    return diverge(
        allowed,
        "shows %s %s, not %s".formatted(Text.of(observation.value()), when, expected),
        hints(observation, allowed.get(0).looks()));
  }

  private List<String> hints(Observation observation, @Nullable Object expected) {
    Object actual = observation.value();
    Settling settling = implementation.settling();
    if (actual != null
        && expected != null
        && Text.of(actual).replace("\"", "").equals(Text.of(expected).replace("\"", ""))) {
      return List.of(
          "One is a %s and the other a %s. Let observing(…) give one type for both."
              .formatted(actual.getClass().getTypeName(), expected.getClass().getTypeName()));
    } else if (positions.isEmpty() || !observation.shows(positions.get(positions.size() - 1))) {
      return List.of();
    } else if (settling.timeout().isZero()) {
      return List.of("Nothing changed. If it works in the background, add .settlesWithin(…).");
    }
    return settling.idle() == null
        ? List.of("Nothing changed in " + Durations.text(settling.timeout()) + ".")
        : List.of("The implementation is idle, and nothing changed.");
  }

  private Divergence diverge(List<PossibleNodes> allowed, String what, List<String> details) {
    List<PossibleNodes> expected = new ArrayList<>(positions);
    expected.add(allowed.get(0));
    return new Divergence(List.copyOf(given), expected, what, details);
  }
}
