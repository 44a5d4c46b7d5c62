package dev.statecheck.junit.internal.checks;

import dev.statecheck.checker.Calling;
import dev.statecheck.checker.internal.spec.Expectation;
import dev.statecheck.checker.internal.spec.SpecModel;
import dev.statecheck.checker.internal.step.Configuration;
import dev.statecheck.checker.internal.step.Occurrence;
import dev.statecheck.checker.internal.step.Step;
import dev.statecheck.junit.internal.live.Closing;
import dev.statecheck.model.Command;
import dev.statecheck.model.Transition;
import dev.statecheck.model.internal.Kind;
import dev.statecheck.model.internal.Site;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Holds steps against one of the spec's {@code expectOn…} lines. */
public final class ExpectationCheck {
  /** One time that the expectation applies. Its calls must be those of one of the readings. */
  private record Occasion(Object trigger, List<List<Occurrence.Called>> readings) {
    static Occasion of(Object trigger, List<Occurrence.Called> calls) {
      return new Occasion(trigger, List.of(calls));
    }
  }

  private final SpecModel spec;
  private final Expectation expectation;
  private boolean applied;

  public ExpectationCheck(SpecModel spec, Expectation expectation) {
    this.spec = spec;
    this.expectation = expectation;
  }

  /** Such as {@code entering Loading}. */
  public String subject() {
    Expectation.When when = expectation.when();
    if (when instanceof Expectation.OnEnter enter) {
      return "entering " + enter.state();
    } else if (when instanceof Expectation.OnExit exit) {
      return "leaving " + exit.state();
    } else if (when instanceof Expectation.OnTransition move) {
      return "going from " + move.from() + " on " + move.action() + " to " + move.to();
    }
    return "the command " + ((Expectation.OnCommand) when).command();
  }

  public boolean hasApplied() {
    return applied;
  }

  public TestFailure neverApplies() {
    return TestFailure.of(
        this,
        "The expectation on " + subject() + " never applies, so it checks nothing",
        expectation.location(),
        "no explored step does this: correct the expectation, or widen the spec's values or bounds");
  }

  public Optional<TestFailure> check(Step step) {
    return check(InstanceStep.in(step.statesBefore(spec.wiring), step.occurrences()));
  }

  public Optional<TestFailure> check(Closing closing) {
    return check(InstanceStep.in(closing.from().states(), closing.occurrences()))
        .map(fault -> fault.withDetail("This is when the store closes."));
  }

  public boolean appliesOnClosing(Configuration from) {
    return expectation.when() instanceof Expectation.OnExit exit
        && Stream.of(from.states()).anyMatch(exit.state()::matches);
  }

  private Optional<TestFailure> check(List<InstanceStep> episodes) {
    for (InstanceStep episode : episodes) {
      for (Occasion occasion : occasions(episode)) {
        applied = true;
        Calling<Object> lambda = env -> expectation.calls().run(occasion.trigger, env);
        List<TestFailure.Difference> differences =
            occasion.readings.stream()
                .flatMap(
                    calls ->
                        ExpectedCalls.compare(spec, lambda, expectation.location(), calls).stream())
                .toList();
        if (differences.size() == occasion.readings.size()) {
          return Optional.of(
              TestFailure.of(
                      expectation,
                      "Unexpected calls on " + subject(),
                      expectation.location(),
                      "correct the effect or, if it is right, the expectation")
                  .comparing(differences.get(0).expected(), differences.get(0).actual()));
        }
      }
    }
    return Optional.empty();
  }

  private List<Occasion> occasions(InstanceStep episode) {
    Expectation.When when = expectation.when();
    Occurrence.Handled move = episode.move;
    if (when instanceof Expectation.OnEnter enter && episode.enters(enter.state())) {
      return List.of(
          Occasion.of(Objects.requireNonNull(episode.to), episode.calls(InstanceStep::isEntry)));
    } else if (when instanceof Expectation.OnExit exit && episode.leaves(exit.state())) {
      return List.of(leaving(episode, exit.state()));
    } else if (when instanceof Expectation.OnTransition wanted
        && move != null
        && wanted.from().matches(move.from())
        && wanted.action().matches(move.action())
        && wanted.to().matches(move.to())) {
      return List.of(
          Occasion.of(
              new Transition<>(move.from(), move.action(), move.to()),
              episode.calls(effect -> effect.site().cause() instanceof Site.Cause.Move)));
    } else if (when instanceof Expectation.OnCommand wanted && move != null) {
      return commands(episode, move.commands(), wanted.command());
    }
    return List.of();
  }

  private static Occasion leaving(InstanceStep episode, Kind state) {
    Object left = Objects.requireNonNull(episode.from);
    Predicate<InstanceStep.Activity> cleanUp = activity -> activity.trigger() == null;
    if (episode.to != null) {
      return Occasion.of(left, episode.calls(cleanUp));
    }
    // Stopping also ends the base states, which an ordinary way out may stay within.
    Predicate<InstanceStep.Activity> own =
        activity -> state.covers(Objects.requireNonNull(activity.site().block()).kind());
    return new Occasion(left, List.of(episode.calls(cleanUp), episode.calls(cleanUp.and(own))));
  }

  private static List<Occasion> commands(
      InstanceStep episode, List<Command> commands, Kind wanted) {
    Iterator<InstanceStep.Activity> effects =
        episode.activities.stream()
            .filter(effect -> effect.site().cause() instanceof Site.Cause.Request)
            .filter(effect -> wanted.matches(effect.trigger()))
            .iterator();
    List<Occasion> occasions = new ArrayList<>();
    for (Command command : commands) {
      if (wanted.matches(command)) {
        InstanceStep.Activity effect = effects.hasNext() ? effects.next() : null;
        occasions.add(
            effect == null
                ? Occasion.of(command, List.of())
                : Occasion.of(Objects.requireNonNull(effect.trigger()), effect.calls()));
      }
    }
    return occasions;
  }
}
